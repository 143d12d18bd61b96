// Chooses the hover for the token under the pointer.

import { AstUtils, CstUtils } from 'langium';
import type { AstNode, CstNode, LangiumDocument } from 'langium';
import type { HoverProvider } from 'langium/lsp';
import type { Hover, HoverParams, Range } from 'vscode-languageserver';
import { isCheck, isExpression, isModality, isPrefix } from '../../language/generated/ast.js';
import { isLog, isRequirement, isSpec, isSystem } from '../../language/generated/ast.js';
import type { Expression } from '../../language/generated/ast.js';
import { relationOf } from '../../language/modalities.js';
import { namesOf } from '../../language/names.js';
import type { Names } from '../../language/names.js';
import { readingOf } from '../../language/reading.js';
import { isStateClaim } from '../../language/state-terms.js';
import { rangeOf } from '../../language/text.js';
import { logPage } from '../logs/hover.js';
import type { ItlSharedServices } from '../module.js';
import { contains } from '../ranges.js';
import type { TrackedCheck } from '../tracked-check.js';
import { docBlocks, namePage } from './name.js';
import { paragraph, render, RULE } from './page.js';
import type { Block } from './page.js';
import { modalityPage } from './relation.js';
import { claimReading, systemPage } from './system.js';
import { timePage } from './time.js';
import { conflictPage, verdictPage } from './verdict.js';

interface Topic {
  /** The parts of the hover, which rules separate. Some may be empty. */
  readonly sections: readonly (readonly Block[])[];
  readonly range: Range;
}

export class ItlHoverProvider implements HoverProvider {
  constructor(private readonly shared: ItlSharedServices) {}

  async getHoverContent(
    document: LangiumDocument,
    params: HoverParams,
  ): Promise<Hover | undefined> {
    await this.shared.lsp.DocumentUpdateHandler.built();
    const root = document.parseResult.value.$cstNode;
    const offset = document.textDocument.offsetAt(params.position);
    const token = root && CstUtils.findLeafNodeAtOffset(root, offset);
    if (!token || token.hidden) return undefined;
    const { sections, range } = this.topicOf(token, document);
    const meaning = namesOf(document).meaningAt(token);
    const log = meaning?.kind === 'declaration' ? meaning.node : token.astNode;
    const survey = isLog(log) ? await logPage(this.shared.checking.LogSurveys, log) : [];
    const blocks = [...sections, survey]
      .filter((section) => section.length > 0)
      .flatMap((section, index) => (index > 0 ? [RULE, ...section] : section));
    if (blocks.length === 0) return undefined;
    return { contents: render(blocks, this.shared.checking.Client.readsMarkdown), range };
  }

  private topicOf(token: CstNode, document: LangiumDocument): Topic {
    const node = token.astNode;
    const names = namesOf(document);
    if (isSpec(node) || isCheck(node)) {
      const reading = isStateClaim(node)
        ? claimReading(node)
        : isCheck(node)
          ? readingBlocks(node.formula, names)
          : [];
      const sections = [docBlocks(node), this.verdictOf(node), reading];
      return { sections, range: token.range };
    }
    const conflict = this.conflictAround(node);
    if (isRequirement(node)) {
      const own = [...docBlocks(node), ...readingBlocks(node.formula, names)];
      return { sections: [own, conflict], range: rangeOf(node) };
    }
    const ofSystem = systemPage(token, names);
    if (ofSystem.length > 0) return { sections: [ofSystem, conflict], range: token.range };
    const meaning = names.meaningAt(token);
    if (meaning && meaning.kind !== 'operator') {
      const isOfSpec = meaning.kind === 'declaration' && isSpec(meaning.node);
      const verdict = isOfSpec ? this.verdictOf(meaning.node) : [];
      return { sections: [namePage(meaning, names), verdict, conflict], range: token.range };
    }
    const formula = isPrefix(node) ? node.$container : node;
    const time = timePage(token, names);
    if (!isExpression(formula)) return { sections: [time], range: token.range };
    const sections = [time, modalityBlocks(node), readingBlocks(formula, names), conflict];
    return { sections, range: rangeOf(formula) };
  }

  /** Absent if the statement lies in a file that is not open. */
  private trackedAt(statement: AstNode): TrackedCheck | undefined {
    const uri = AstUtils.getDocument(statement).uri.toString();
    const { start, end } = rangeOf(statement);
    return this.shared.checking.CheckManager.get(uri)?.checks.find(
      ({ check }) => contains(check.range, start) && contains(check.range, end),
    );
  }

  private verdictOf(statement: AstNode): Block[] {
    const tracked = this.trackedAt(statement);
    return tracked ? verdictPage(tracked) : [];
  }

  private conflictAround(node: AstNode): Block[] {
    const requirement = AstUtils.getContainerOfType(node, isRequirement);
    const checked = requirement && this.trackedAt(requirement.$container)?.checked;
    return checked ? conflictPage(checked, requirement.$containerIndex ?? 0) : [];
  }
}

function modalityBlocks(node: AstNode): Block[] {
  const relation = isModality(node) && relationOf(node);
  return relation ? modalityPage(relation, node.box, node.path) : [];
}

/** The conditions of a system and integers are not read out. */
function readingBlocks(formula: Expression, names: Names): Block[] {
  const isInState = AstUtils.hasContainerOfType(
    formula,
    (one) => isSystem(one) || isStateClaim(one),
  );
  if (names.sortOf(formula) === 'integer' || isInState) return [];
  return [paragraph(`${readingOf(formula, names)}.`, 'In words:')];
}
