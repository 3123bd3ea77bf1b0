import type { Theme } from "vitepress";
import DefaultTheme from "vitepress/theme";
import { defineAsyncComponent } from "vue";
import "./site.css";
import "./controls.css";

export default {
  extends: DefaultTheme,
  enhanceApp({ app }) {
    app.component(
      "Demo",
      defineAsyncComponent(() => import("../../workbench/components/LiveDemo.vue")),
    );
    app.component(
      "Workbench",
      defineAsyncComponent(() => import("../../workbench/components/WorkbenchPage.vue")),
    );
  },
} satisfies Theme;
