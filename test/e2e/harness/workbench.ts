import fs from 'node:fs';
import path from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { ROOT } from '../../support/paths';

const THEMES = {
  dark: { label: 'Dark Modern', style: 'vs-dark' },
  light: { label: 'Light Modern', style: 'vs' },
  'high-contrast': { label: 'Dark High Contrast', style: 'hc-black' },
  'high-contrast-light': { label: 'Light High Contrast', style: 'hc-light' },
};

const PATIENCE_MS = 30_000;
const HOVER_SETTLES_MS = 1000;

type Text = string | RegExp;

/** Drives VS Code as a user does, by keyboard and mouse. `page` is there for all the rest. */
export class Workbench {
  page!: Page;
  /** The workspace on disk. */
  folder!: string;
  /** The process that all of VS Code's descend from. */
  pid!: number;

  async connect(page: Page, server: { url: string; pid: number }, folder: string) {
    Object.assign(this, { page, folder, pid: server.pid });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(`${server.url}?folder=${encodeURIComponent(folder)}`, { timeout: 120_000 });
    await this.row('.explorer-folders-view').waitFor({ timeout: 120_000 });
  }

  /** The text editor that has, or last had, the focus. */
  get editor() {
    return this.page.locator('.editor-group-container.active .editor-instance > .monaco-editor');
  }

  /** The document inside the visible webview. */
  get webview() {
    return this.page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  }

  get terminal() {
    return this.page.locator('.terminal-wrapper.active .xterm-rows');
  }

  /** The first row with `text` in a list or tree, such as `.debug-variables` or `.repl`. */
  row(list: string, text?: Text) {
    return this.page.locator(`${list} .monaco-list-row`, { hasText: text }).first();
  }

  notification(text: Text) {
    return this.page.locator('.notification-toast', { hasText: text }).first();
  }

  squiggles(severity: 'error' | 'warning' | 'info' | 'hint' = 'error') {
    return this.editor.locator(`.squiggly-${severity}`);
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Types key by key, so completion and the like react. */
  async type(text: string) {
    await this.page.keyboard.type(text, { delay: 20 });
  }

  /** Runs a command by its title in the palette: 'Sandblaster: Run Program'. */
  async command(title: string) {
    await this.quickAccess(`>${title}`, title);
  }

  /** Chooses from the quick pick that is open. */
  async pick(label: Text) {
    await this.row('.quick-input-list', label).click();
  }

  /** Answers the input box that is open. */
  async answer(text: string) {
    await this.quickInput.fill(text);
    await this.press('Enter');
  }

  /** Answers the file dialog that is open with a path in the workspace. */
  async browseTo(file: string) {
    // Until it has listed its first folder, the dialog overwrites what is typed.
    await this.row('.quick-input-list', 'lib').waitFor();
    await this.quickInput.fill(path.join(this.folder, file));
    const accept = this.page.locator('.quick-input-action .monaco-button:visible').first();
    await this.retry(async (timeout) => {
      if (await accept.isVisible()) await accept.click({ timeout });
      await this.quickInput.waitFor({ state: 'hidden', timeout });
    });
  }

  /** Opens, or closes, a row of a tree. */
  async expand(list: string, text: Text, open = true) {
    const row = this.row(list, text);
    const done = row.and(this.page.locator(`[aria-expanded="${open}"]`));
    await this.retry(async (timeout) => {
      if ((await done.count()) === 0) await row.locator('.monaco-tl-twistie').click({ timeout });
      await done.waitFor({ timeout });
    });
  }

  /** Opens a file of the workspace, by its relative path. */
  async open(file: string) {
    const name = path.basename(file);
    await this.quickAccess(path.join(this.folder, file), name);
    await this.editor.and(this.page.locator(`[data-uri$="/${encodeURI(name)}"]`)).waitFor();
    await this.editor.locator('.view-line').first().waitFor();
  }

  async goToLine(line: number, column = 1) {
    await this.quickAccess(`:${line}:${column}`, `line ${line}`);
    await this.page.locator('.statusbar', { hasText: `Ln ${line},` }).waitFor();
  }

  /** Puts the cursor where `text` first starts in the active file, as saved. Returns its line. */
  async goTo(text: Text) {
    const source = fs.readFileSync(await this.activeFile(), 'utf8');
    const offset = typeof text === 'string' ? source.indexOf(text) : source.search(text);
    if (offset < 0) throw new Error(`The active file has no ${String(text)}`);
    const lines = source.slice(0, offset).split('\n');
    await this.goToLine(lines.length, lines[lines.length - 1].length + 1);
    return lines.length;
  }

  /** Shows the hover at the start of `text`, and returns it once it has content. */
  async hover(text: Text, content: Text = /\w/): Promise<Locator> {
    await this.goTo(text);
    const hover = this.editor
      .locator('.monaco-hover:not(.hidden)', { hasText: content, hasNotText: 'Loading...' })
      .first();
    await this.retry(async (timeout) => {
      await this.press('Escape', 'ControlOrMeta+K', 'ControlOrMeta+I');
      await hover.waitFor({ timeout });
      // A code lens that arrives late scrolls the text, and that closes a hover.
      await this.page.waitForTimeout(HOVER_SETTLES_MS);
      await hover.waitFor({ timeout });
    });
    return hover;
  }

  /** Opens the quick fixes at the cursor, and returns the one with `title`. */
  async offerFix(title: Text) {
    const fix = this.row('.action-widget', title);
    await this.retry(async (timeout) => {
      await this.press('Escape', 'ControlOrMeta+.');
      await fix.waitFor({ timeout });
    });
    return fix;
  }

  async quickFix(title: Text) {
    const fix = await this.offerFix(title);
    // The menu takes no click until the mouse has moved over it.
    await fix.hover({ force: true });
    await fix.click();
  }

  async toggleBreakpoint(text: Text) {
    const line = await this.goTo(text);
    await this.press('F9');
    return line;
  }

  /** Waits until the debugger is stopped; on `line`, if one is given. */
  async stopped(line?: number) {
    await this.page.locator('.debug-toolbar .codicon-debug-continue').waitFor();
    const topFrame = this.row('.debug-call-stack', /\.sbs/i).locator('.line-number');
    await topFrame
      .filter({ hasText: new RegExp(`^${line ?? '\\d+'}\\b`) })
      .waitFor({ state: 'attached' });
  }

  async setTheme(theme: keyof typeof THEMES) {
    const { label, style } = THEMES[theme];
    await this.command('Preferences: Color Theme');
    await this.row('.quick-input-list', 'Modern').waitFor();
    await this.quickInput.fill(label);
    await this.pick(label);
    await this.page.locator(`.monaco-workbench.${style}`).waitFor();
  }

  /** Saves a picture of the window, or of one part, in .cache/screenshots. Returns its path. */
  async screenshot(name: string, part: Locator | Page = this.page) {
    const file = path.join(ROOT, '.cache/screenshots', `${name}.png`);
    await part.screenshot({ path: file });
    return file;
  }

  /** Repeats an action that VS Code drops while it, or the extension, is still starting. */
  async retry(attempt: (timeout: number) => Promise<unknown>) {
    const deadline = Date.now() + 2 * PATIENCE_MS;
    for (let timeout = 2000; ; timeout *= 1.5) {
      try {
        return await attempt(timeout);
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
    }
  }

  private get quickInput() {
    return this.page.locator('.quick-input-widget .quick-input-box input');
  }

  private async quickAccess(query: string, label: string) {
    const row = this.row('.quick-input-list', label);
    await this.retry(async (timeout) => {
      await this.press('F1');
      await this.quickInput.fill(query, { timeout });
      await row.click({ timeout });
    });
  }

  private async activeFile() {
    return decodeURIComponent(new URL((await this.editor.getAttribute('data-uri')) ?? '').pathname);
  }
}
