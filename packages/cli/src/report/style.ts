export const STYLE = `
:root { color-scheme: light; --ink: #1d2a28; --soft: #5a6866; --line: #dde3e1; --accent: #0b6b5d; --wash: #f3f6f5; }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 980px; padding: 40px 20px 64px; background: #fff; color: var(--ink);
  font: 16px/1.55 system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 2rem; line-height: 1.2; }
h2 { margin: 48px 0 8px; padding-top: 16px; border-top: 1px solid var(--line); font-size: 1.35rem; }
h3 { margin: 24px 0 4px; font-size: 1.05rem; }
p, li { max-width: 76ch; }
a { color: var(--accent); }
.kicker { margin: 0; color: var(--accent); font-weight: 600; }
.facts { display: flex; flex-wrap: wrap; gap: 12px; margin: 24px 0; }
.facts div { flex: 1 1 140px; padding: 12px 16px; border-radius: 8px; background: var(--wash); }
.facts dt { color: var(--soft); font-size: 0.85rem; }
.facts dd { margin: 0; font-size: 1.25rem; font-weight: 600; }
figure { margin: 20px 0; break-inside: avoid; }
figure > svg { display: block; max-width: 100%; height: auto; margin: 0 auto; }
figcaption, .reason, .aside { color: var(--soft); font-size: 0.9rem; }
.scroll { margin: 16px 0; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.92rem; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 10px; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { border-bottom-color: var(--ink); vertical-align: bottom; }
.number { text-align: right; }
td.number { white-space: nowrap; }
code, pre { font: 0.88em ui-monospace, Menlo, Consolas, "Liberation Mono", monospace; }
pre { padding: 12px; border-radius: 8px; background: var(--wash); white-space: pre-wrap; }
@media print { body { padding: 0; font-size: 11pt; } h2, h3 { break-after: avoid; } }
`;
