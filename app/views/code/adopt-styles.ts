// The content security policy forbids the <style> element that CodeMirror would add. Given what looks like a
// shadow root, it builds a style sheet instead, which the policy allows.
import { StyleModule } from 'style-mod';

const root = {
  ownerDocument: document,
  get adoptedStyleSheets(): CSSStyleSheet[] {
    return document.adoptedStyleSheets;
  },
  set adoptedStyleSheets(sheets: CSSStyleSheet[]) {
    document.adoptedStyleSheets = sheets;
  },
};

const mount = StyleModule.mount.bind(StyleModule);
StyleModule.mount = (_, modules) => mount(root as unknown as ShadowRoot, modules);
