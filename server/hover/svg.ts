// A figure as an SVG image. The sizes let a whole multiply fit VS Code's hover without scrolling.
import {
  columnsOf,
  wideColumns,
  type Caption,
  type Figure,
  type Piece,
  type Row,
} from '../../core/gf/figure';
import type { Palette } from './palettes';

const PITCH = { wide: 18, narrow: 13 };
const CELL_GAP = 2;
const BYTE_GAP = 4;
const MARGIN = 10;
/** A wider picture is scaled down, or the hover would scroll sideways. */
const MAX_WIDTH = 720;
const HEIGHTS = { over: 12, cell: 17, stage: 12, spacing: 2 };
/** Generous widths of a character, since the fonts are the user's. */
const CHARACTER = { code: 7.3, small: 6.1, over: 5.6 };
const CODE_FONT = "ui-monospace,Menlo,Consolas,'DejaVu Sans Mono',monospace";
const TEXT_FONT = "system-ui,'Segoe UI',sans-serif";

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const round = (value: number): number => Math.round(value * 10) / 10;

function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`).replace(/\p{C}/gu, '�');
}

function styleSheet({ text, muted, inverse, stray, tint, outline }: Palette): string {
  return [
    `text{font:12px ${CODE_FONT};fill:${text};text-anchor:middle;white-space:pre}`,
    `.stage text,text.small{font-size:10px}`,
    `text.over{font:9.5px ${TEXT_FONT};fill:${muted}}`,
    `text.power{font:9.5px ${TEXT_FONT};fill:currentColor}`,
    `text.start{text-anchor:start}text.end{text-anchor:end}`,
    `rect{fill:currentColor;fill-opacity:${tint};stroke:currentColor;stroke-opacity:${outline}}`,
    `rect.solid,rect.stray{fill-opacity:1;stroke-opacity:1}rect.stray{color:${stray}}`,
    `text.solid,text.stray{fill:${inverse};font-weight:700}`,
    `rect.unused,rect.absent{color:${muted};fill:none;stroke-opacity:${outline * 0.6}}`,
    `text.unused,text.absent,text.muted{fill:${muted}}`,
    `rect.absent,rect.implied{stroke-dasharray:2 2}rect.implied{fill:none;stroke-opacity:1}`,
    `text.implied,.stage text.one{fill:currentColor;font-weight:700}`,
    `.stage rect{stroke:none}`,
  ].join('');
}

function rect(classes: string, { x, y, width, height }: Box): string {
  const size = `width="${round(width - 1)}" height="${height - 1}"`;
  return `<rect class="${classes}" x="${round(x + 0.5)}" y="${y + 0.5}" ${size} rx="2"/>`;
}

function text(classes: string, x: number, y: number, markup: string): string {
  return markup && `<text class="${classes}" x="${round(x)}" y="${y}">${markup}</text>`;
}

function laneStrip({ lanes = [], text: caption }: Piece, box: Box): string {
  const [x, pitch] = [box.x + BYTE_GAP, (box.width - BYTE_GAP) / lanes.length];
  const classes = { shown: 'solid', alike: 'used', untouched: 'unused' };
  const marks = lanes.map((lane, index) =>
    rect(classes[lane], { ...box, x: x + index * pitch, width: pitch - 1 }),
  );
  return marks.join('') + text('over', box.x + box.width / 2, box.y - 3, escapeXml(caption));
}

/** In a stage only what an xor flipped is filled, so that the eye finds it. */
function classOf({ style, text }: Piece, isStage = false): string {
  if (style === 'flipped') return 'solid';
  if (style !== 'used' || text !== '1') return style;
  return isStage ? 'one' : 'solid';
}

function drawPiece(piece: Piece, box: Box, { isStage }: Row): string {
  if (piece.style === 'gap') return '';
  if (piece.lanes) return laneStrip(piece, box);
  const { power, number, columns } = piece;
  const name = classOf(piece, isStage);
  const middle = box.x + box.width / 2;
  const baseline = box.y + box.height / 2 + (isStage || columns > 1 ? 3.5 : 4.5);
  const over =
    power === undefined
      ? text('over', middle, box.y - 3, String(number ?? ''))
      : text('power', middle, box.y - 2, `x<tspan dy="-2.5" font-size="7.5">${power}</tspan>`);
  const content = text(
    columns > 1 ? `${name} small` : name,
    middle,
    baseline,
    escapeXml(piece.text),
  );
  return rect(name, box) + content + over;
}

function captionWidth({ text, over = '' }: Caption, { isStage }: Row): number {
  const character = isStage ? CHARACTER.small : CHARACTER.code;
  return Math.ceil(Math.max(text.length * character, over.length * CHARACTER.over));
}

function drawCaption(caption: Caption, align: string, x: number, y: number, row: Row): string {
  if (row.isStage) return text(`${align} muted`, x, y + 9.5, escapeXml(caption.text));
  return (
    text(align, x, y + 13, escapeXml(caption.text)) +
    text(`${align} over`, x, y - 1, escapeXml(caption.over ?? ''))
  );
}

/** Where the parts of every row start. */
interface Grid {
  readonly labelEnd: number;
  startOf(column: number): number;
  /** The right edge of the column before `column`. */
  endAt(column: number): number;
  noteOf(row: Row): number;
}

function gridOf(figure: Figure): Grid {
  const labelEnd = Math.max(...figure.map((row) => captionWidth(row.label, row)));
  const leadWidth = figure.some(({ lead }) => lead) ? PITCH.wide + BYTE_GAP : 0;
  const bits = labelEnd + (labelEnd > 0 ? MARGIN : 0) + leadWidth;
  const wide = wideColumns(figure);
  const startOf = (column: number): number =>
    bits +
    column * PITCH.narrow +
    Math.min(column, wide) * (PITCH.wide - PITCH.narrow) +
    Math.floor(column / 8) * BYTE_GAP;
  const endAt = (column: number): number =>
    startOf(column) - CELL_GAP - (column % 8 === 0 ? BYTE_GAP : 0);
  const noteAfter = (rows: Figure): number => endAt(Math.max(...rows.map(columnsOf))) + MARGIN;
  const stages = figure.filter(({ isStage }) => isStage);
  return {
    labelEnd,
    startOf,
    endAt,
    noteOf: ({ isStage }) => noteAfter(isStage ? stages : figure),
  };
}

function drawRow(row: Row, y: number, grid: Grid, palette: Palette): string {
  const height = row.isStage ? HEIGHTS.stage : HEIGHTS.cell;
  const leadBox = {
    x: grid.startOf(0) - PITCH.wide - BYTE_GAP,
    y,
    width: PITCH.wide - CELL_GAP,
    height,
  };
  const parts = [
    drawCaption(row.label, 'end', grid.labelEnd, y, row),
    drawCaption(row.note, 'start', grid.noteOf(row), y, row),
    row.lead ? drawPiece(row.lead, leadBox, row) : '',
  ];
  let column = 0;
  for (const piece of row.pieces) {
    const x = grid.startOf(column);
    column += piece.columns;
    parts.push(drawPiece(piece, { x, y, width: grid.endAt(column) - x, height }, row));
  }
  const attributes = `color="${palette.kinds[row.kind]}"${row.isStage ? ' class="stage"' : ''}`;
  return `<g ${attributes}>${parts.join('')}</g>`;
}

export function figureSvg(figure: Figure, palette: Palette): string {
  const grid = gridOf(figure);
  let y = 0;
  const rows = figure.map((row, index) => {
    if (!row.isStage) y += HEIGHTS.over;
    else if (!figure[index - 1]?.isStage) y += HEIGHTS.spacing;
    const drawn = drawRow(row, y, grid, palette);
    y += row.isStage ? HEIGHTS.stage : HEIGHTS.cell + HEIGHTS.spacing;
    return drawn;
  });
  const width = Math.max(...figure.map((row) => grid.noteOf(row) + captionWidth(row.note, row)));
  const scale = Math.min(1, MAX_WIDTH / width);
  const size = `width="${Math.ceil(width * scale)}" height="${Math.ceil(y * scale)}" viewBox="0 0 ${width} ${y}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}><style>${styleSheet(palette)}</style>${rows.join('')}</svg>`;
}
