import type { Plugin } from 'vite';
import { CONTENT_POLICY } from '../../cli/policy.ts';

/** Puts the policy in the page itself, so that it holds on a host that sends no headers. */
export const contentPolicy = (): Plugin => ({
  name: 'content-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset[^>]*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}" />`,
    ),
});
