import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect } from '@playwright/test';
import { serveSite } from '../support/site-server.ts';

export const DENO = resolve('node_modules/.bin/deno');

/** A folder outside the checkout, with the fixtures, where the package is installed and used. */
export class UserProject {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'kernelpad-user-')));
  readonly #options = { cwd: this.folder, env: { ...process.env, KERNELPAD_CACHE: join(this.folder, '.cache') } };
  #servers: (() => void)[] = [];

  /** Gives the path of the checkout's tarball. Other tests are using the build, so it is not made again. */
  pack(): string {
    const printed = execFileSync('npm', ['pack', '--silent', '--pack-destination', this.folder], {
      env: { ...process.env, KERNELPAD_SKIP_BUILD: '1' },
    });
    return join(this.folder, String(printed).trim().split('\n').at(-1));
  }

  install(...packages: string[]): void {
    writeFileSync(join(this.folder, 'package.json'), '{ "type": "module", "private": true }');
    this.run('npm', 'install', '--save-dev', '--include=dev', '--prefer-offline', '--no-audit', ...packages);
    cpSync('e2e/package/fixtures', this.folder, { recursive: true });
  }

  attempt(command: string, ...args: string[]) {
    return spawnSync(command, args, { ...this.#options, encoding: 'utf8' });
  }

  /** Gives what a command prints. It must succeed. */
  run(command: string, ...args: string[]): string {
    const { status, stdout, stderr } = this.attempt(command, ...args);
    expect(status, stdout + stderr).toBe(0);
    return stripVTControlCharacters(stdout);
  }

  /** Starts a server, and gives the address that it prints. */
  serve(command: string, ...args: string[]): Promise<string> {
    const child = spawn(command, args, { ...this.#options, detached: true });
    this.#servers.push(() => process.kill(-child.pid));
    let printed = '';
    return new Promise((resolve, reject) => {
      child.stdout.on('data', (chunk) => {
        printed += stripVTControlCharacters(String(chunk));
        const url = /http:\/\/\S+\//.exec(printed);
        if (url) resolve(url[0]);
      });
      child.on('exit', () => reject(new Error(printed + child.stderr.read())));
    });
  }

  async serveFolder(name: string, headers = {}): Promise<string> {
    const server = await serveSite(join(this.folder, name), 0, { headers });
    this.#servers.push(server.close);
    return server.url;
  }

  stopServers(): void {
    for (const stop of this.#servers.splice(0)) stop();
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
