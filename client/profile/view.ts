// The Profile view: the GF operations, then the instructions by routine, by line and by mnemonic.
import path from 'node:path';
import * as vscode from 'vscode';
import type { GfCounts } from '../../core/machine/profile/profile';
import { formatCount, formatShare, type ShownProfile } from './shown';

const LISTED_LINES = 50;

type Row = vscode.TreeItem & { readonly children?: Row[] };

const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;

function gfGroup(gf: GfCounts): Row {
  const ratio = (value: number | null): string => value?.toFixed(2) ?? '–';
  const children = [
    ['multiplies', formatCount(gf.multiplies)],
    ['remainders', formatCount(gf.remainders)],
    ['remainders per multiply', ratio(gf.remaindersPerMultiply)],
    ['lane multiplies', formatCount(gf.laneMultiplies)],
    ['lane multiplies per GF operation', ratio(gf.laneMultipliesPerOperation)],
  ].map(([label, description]) => ({ label, description }));
  const description = formatCount(gf.operations);
  return { label: 'GF operations', description, children, collapsibleState: Expanded };
}

function linkTo(profile: ShownProfile, { file, line }: { file: string; line: number }): Row {
  const options = { selection: new vscode.Range(line - 1, 0, line - 1, 0) };
  return {
    tooltip: `${file}:${line}`,
    command: { command: 'vscode.open', title: 'Open', arguments: [profile.locate(file), options] },
  };
}

function groupsOf(profile: ShownProfile): Row[] {
  const { counts } = profile;
  const share = (count: number): string => formatShare(count, counts);
  const routines = counts.routines.map((routine) => ({
    label: routine.name,
    description: `total ${share(routine.total)} · own ${share(routine.own)} · own GF ${formatCount(routine.gf)}`,
    ...linkTo(profile, routine),
  }));
  const lines = counts.lines.slice(0, LISTED_LINES).map((line) => ({
    label: `${path.basename(line.file)}:${line.line}`,
    description: `${share(line.count + line.expanded)} · ${line.text}`,
    ...linkTo(profile, line),
  }));
  const mnemonics = Object.entries(counts.mnemonics).map(([label, count]) => {
    return { label, description: share(count) };
  });
  return [
    gfGroup(counts.gf),
    { label: 'Routines', children: routines, collapsibleState: Expanded },
    { label: 'Hottest lines', children: lines, collapsibleState: Collapsed },
    { label: 'Mnemonics', children: mnemonics, collapsibleState: Collapsed },
  ];
}

export class ProfileView implements vscode.Disposable {
  private groups: Row[] = [];
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly view = vscode.window.createTreeView<Row>('sandblaster.profileView', {
    treeDataProvider: {
      onDidChangeTreeData: this.changed.event,
      getChildren: (row) => (row ? row.children : this.groups),
      getParent: () => undefined,
      getTreeItem: (row) => row,
    },
  });

  async show(profile: ShownProfile | undefined): Promise<void> {
    this.groups = profile ? groupsOf(profile) : [];
    this.view.message =
      profile &&
      `${path.basename(profile.program.fsPath)}: ${formatCount(profile.counts.instructions)} instructions`;
    this.changed.fire();
    await vscode.commands.executeCommand('setContext', 'sandblaster.hasProfile', !!profile);
    if (this.groups.length > 0) await this.view.reveal(this.groups[0], { select: false });
  }

  dispose(): void {
    vscode.Disposable.from(this.view, this.changed).dispose();
  }
}
