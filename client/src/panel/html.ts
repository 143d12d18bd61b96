// The empty page of the witness panel. It holds none of a user's text, and its policy lets it load
// only its own script and style sheet.

import { Uri } from 'vscode';
import type { Webview } from 'vscode';
import { toBase64 } from '../../../server/src/lsp/base64.js';
import { PICTURE_STYLE } from '../../../server/src/picture/svg/style.js';

export function fillWebview(webview: Webview, extension: Uri): void {
  const [dist, media] = ['dist', 'media'].map((folder) => Uri.joinPath(extension, folder));
  const link = (folder: Uri, name: string): string =>
    webview.asWebviewUri(Uri.joinPath(folder, name)).toString();
  const nonce = toBase64(crypto.getRandomValues(new Uint8Array(18)));
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src 'nonce-${nonce}'`,
    `script-src 'nonce-${nonce}'`,
  ];
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist, media] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <title>Witness</title>
    <style nonce="${nonce}">${PICTURE_STYLE}</style>
    <link nonce="${nonce}" rel="stylesheet" href="${link(media, 'panel.css')}">
  </head>
  <body><script nonce="${nonce}" src="${link(dist, 'panel.js')}"></script></body>
</html>`;
}
