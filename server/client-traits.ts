import type { ClientCapabilities } from 'vscode-languageserver';
import type { InitializationOptions, Theme } from './protocol';

/** What the editor can show. A plain LSP client has none of it, and gets plain answers. */
export interface ClientTraits {
  /** Markdown in hovers. */
  readonly markdown: boolean;
  readonly svgHovers: boolean;
  readonly theme: Theme;
  readonly completionMarkdown: boolean;
  readonly signatureMarkdown: boolean;
  readonly signatureOffsets: boolean;
  readonly snippets: boolean;
  readonly relatedInformation: boolean;
  readonly symbolTree: boolean;
  /** It colours mnemonics, numbers and comments itself. */
  readonly hasGrammar: boolean;
  readonly codeActionLiterals: boolean;
}

export function traitsOf(
  { textDocument: text }: ClientCapabilities,
  { svgHovers = false, theme = 'dark' }: InitializationOptions = {},
): ClientTraits {
  const hasMarkdown = (formats?: readonly string[]): boolean => !!formats?.includes('markdown');
  const completion = text?.completion?.completionItem;
  const signature = text?.signatureHelp?.signatureInformation;
  return {
    markdown: hasMarkdown(text?.hover?.contentFormat),
    svgHovers,
    theme,
    completionMarkdown: hasMarkdown(completion?.documentationFormat),
    signatureMarkdown: hasMarkdown(signature?.documentationFormat),
    signatureOffsets: !!signature?.parameterInformation?.labelOffsetSupport,
    snippets: !!completion?.snippetSupport,
    relatedInformation: !!text?.publishDiagnostics?.relatedInformation,
    symbolTree: !!text?.documentSymbol?.hierarchicalDocumentSymbolSupport,
    hasGrammar: !!text?.semanticTokens?.augmentsSyntaxTokens,
    codeActionLiterals: !!text?.codeAction?.codeActionLiteralSupport,
  };
}
