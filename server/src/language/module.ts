// Wires the language into Langium. These modules need core services only; the language server
// injects them after Langium's LSP modules.

import { createDefaultCoreModule, createDefaultSharedCoreModule } from 'langium';
import { DefaultDocumentValidator, DefaultScopeComputation, inject, MultiMap } from 'langium';
import { DefaultReferenceDescriptionProvider } from 'langium';
import type { DefaultSharedCoreModuleContext, LangiumCoreServices, LangiumDocument } from 'langium';
import type { LangiumSharedCoreServices, LocalSymbols, Module } from 'langium';
import type { PartialLangiumCoreServices, PartialLangiumSharedCoreServices } from 'langium';
import type { ReferenceDescription } from 'langium';
import type { Diagnostic } from 'vscode-languageserver';
import { ImportAwareBuilder } from './document-builder.js';
import { ItlGeneratedModule, ItlGeneratedSharedModule } from './generated/module.js';
import { DecodingDocumentFactory, ImportLinker } from './imports.js';
import { analysisOf } from './lowering/index.js';
import { ItlLexer, ItlTokenBuilder, ItlValueConverter } from './syntax/lexer.js';
import { ExpectationProvider } from './syntax/explain.js';
import { createItlParser } from './syntax/parser.js';

export { ItlGeneratedModule, ItlGeneratedSharedModule };

export type ItlServices = LangiumCoreServices;

/** Validation is lowering: what is wrong with a file is found on the way to its checks. */
export class ItlValidator extends DefaultDocumentValidator {
  override validateDocument(document: LangiumDocument): Promise<Diagnostic[]> {
    return Promise.resolve([...analysisOf(document).diagnostics]);
  }
}

// Most names are letters, which nothing declares, so the grammar has no cross-references and
// names.ts resolves names. These two spare Langium its walks over the tree in search of them.

class ItlScopeComputation extends DefaultScopeComputation {
  override collectLocalSymbols(): Promise<LocalSymbols> {
    return Promise.resolve(new MultiMap());
  }
}

class ItlReferenceDescriptions extends DefaultReferenceDescriptionProvider {
  override createDescriptions(): Promise<ReferenceDescription[]> {
    return Promise.resolve([]);
  }
}

export const ItlModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    ParserConfig: () => ({ maxLookahead: 2, recoveryEnabled: false }),
    TokenBuilder: () => new ItlTokenBuilder(),
    Lexer: (services) => new ItlLexer(services),
    ValueConverter: () => new ItlValueConverter(),
    ParserErrorMessageProvider: () => new ExpectationProvider(),
    LangiumParser: (services) => createItlParser(services),
  },
  references: {
    Linker: (services) => new ImportLinker(services),
    ScopeComputation: (services) => new ItlScopeComputation(services),
  },
  workspace: {
    ReferenceDescriptionProvider: (services) => new ItlReferenceDescriptions(services),
  },
  validation: {
    DocumentValidator: (services) => new ItlValidator(services),
  },
};

export const ItlSharedModule: Module<LangiumSharedCoreServices, PartialLangiumSharedCoreServices> =
  {
    workspace: {
      DocumentBuilder: (services) => new ImportAwareBuilder(services),
      LangiumDocumentFactory: (services) => new DecodingDocumentFactory(services),
    },
  };

/** `fileSystem` is Langium's `NodeFileSystem` or `EmptyFileSystem`, or the like. */
export function createItlServices(fileSystem: DefaultSharedCoreModuleContext): ItlServices {
  const defaults = createDefaultSharedCoreModule(fileSystem);
  const shared = inject(defaults, ItlGeneratedSharedModule, ItlSharedModule);
  const services = inject(createDefaultCoreModule({ shared }), ItlGeneratedModule, ItlModule);
  shared.ServiceRegistry.register(services);
  return services;
}
