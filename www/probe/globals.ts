// The globals that the probe uses, as they are before a page can give their names to
// things of its own. The bundler puts these in their place in every other file.

// biome-ignore-all lint/suspicious/noShadowRestrictedNames: that is the purpose
export const {
  Element,
  Event,
  HTMLAnchorElement,
  HTMLSlotElement,
  Map,
  Math,
  MessageChannel,
  Number,
  Object,
  Promise,
  Reflect,
  Set,
  Text,
  URL,
  URLSearchParams,
} = window;
