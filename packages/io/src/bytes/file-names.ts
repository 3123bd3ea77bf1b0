/** The last extension, in lower case and with its dot. */
export function extensionOf(name: string): string {
  return /\.[a-z][\w-]*$/i.exec(name)?.[0].toLowerCase() ?? "";
}

/** A file's name without its folder, its extension, or that of its packing. */
export function stemOf(name: string): string {
  const bare = name.replace(/^.*[\\/]/, "").replace(/\.gz$/i, "");
  return bare.slice(0, bare.length - extensionOf(bare).length) || bare;
}
