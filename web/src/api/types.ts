// The API's answers, as far as the page reads them. docs/api.md is the reference.

/** An object whose keys are the user's symbols. Read it through `bySymbol`, since one may be `__proto__`. */
export type SymbolTable<T> = Readonly<Record<string, T>>;

export function bySymbol<T>(table: SymbolTable<T>): Map<string, T> {
  return new Map(Object.entries(table));
}

export type Algorithm = 'll1' | 'lr0' | 'slr1' | 'lalr1' | 'ielr1' | 'lr1';
export type GrammarClass = Exclude<Algorithm, 'ielr1'>;

/** The fields that name a grammar and say how to read it. */
export interface Source {
  grammar: string;
  notation?: string;
  start?: string;
}

/** Both count from 1, and the column in code points. */
export interface Place {
  line: number;
  column: number;
}

export interface Diagnostic extends Partial<Place> {
  severity: 'error' | 'warning' | 'note';
  code: string;
  message: string;
  source?: string;
  end_line?: number;
  end_column?: number;
  suggestion?: string;
}

export interface Answer {
  hash: string;
  notation: string;
  start: string;
  diagnostics: Diagnostic[];
}

export interface Rule {
  lhs: string;
  rhs: string[];
  line?: number;
  useless?: boolean;
}

export interface Item {
  rule: number;
  dot: number;
  kernel?: boolean;
  lookaheads?: string[];
}

export interface Tree {
  symbol: string;
  rule?: number;
  children?: Tree[];
  text?: string;
  inserted?: boolean;
  value?: number | null;
}

export interface Example {
  action: string;
  rule?: number;
  symbols: string[];
  at: number;
  tree: Tree;
  sentence?: string[];
}

export interface Fix {
  message: string;
  algorithm?: Algorithm;
  grammar?: string;
}

export interface Explanation {
  cause: 'ambiguity' | 'merged_states' | 'weak_lookahead' | 'needs_more_lookahead' | 'undetermined';
  message: string;
  group: number;
  examples: Example[];
  fixes?: Fix[];
}

interface ConflictBase {
  token: string;
  kind: string;
  explanation?: Explanation;
}

export interface LrConflict extends ConflictBase {
  state: number;
  actions: string[];
  chosen: string;
  items: Item[];
}

export interface LlConflict extends ConflictBase {
  nonterminal: string;
  rules: number[];
}

export type Conflict = LrConflict | LlConflict;

export interface Resolution {
  state: number;
  token: string;
  rule: number;
  chosen: string;
  reason: string;
}

export interface ConflictGroup {
  title: string;
  conflicts: number[];
}

export interface LrRow {
  action: SymbolTable<string>;
  goto: SymbolTable<number>;
}

export interface LrState {
  items: Item[];
  transitions: SymbolTable<number>;
}

export interface CompileAnswer extends Answer {
  algorithm: Algorithm;
  terminals: string[];
  nonterminals: string[];
  summary: { rules: number; states?: number };
  conflicts: Conflict[];
  rules?: Rule[];
  table?: LrRow[] | SymbolTable<SymbolTable<number>>;
  states?: LrState[];
  predecessors?: number[][];
  resolved?: Resolution[];
  conflict_groups?: ConflictGroup[];
}

export interface Token extends Place {
  /** Null for text that is no token. */
  symbol: string | null;
  text: string;
}

export interface Repair extends Place {
  op: 'insert' | 'delete' | 'replace';
  symbol: string | null;
  index: number;
}

export interface SyntaxFault extends Place {
  text: string;
  index: number;
  expected: string[];
  message: string;
  repair: Repair[];
}

export interface Step {
  action: 'shift' | 'reduce' | 'accept' | 'error' | 'expand' | 'match' | 'pop' | 'discard' | 'insert';
  symbol?: string;
  rule?: number;
  state?: number;
}

export interface Derivation {
  kind: 'rightmost' | 'leftmost';
  rules: number[];
  forms: string[][];
  truncated?: boolean;
}

export interface ParseAnswer extends Answer {
  accepted: boolean;
  errors: SyntaxFault[];
  more_errors?: boolean;
  in_language?: boolean;
  tree?: Tree;
  derivation?: Derivation;
  trace?: Step[];
  tokens?: Token[];
  value?: number | null;
  /** Every number that the actions printed. */
  values?: number[];
  tree_count?: string;
  trees?: Tree[];
}

export interface AnalyzeAnswer extends Answer {
  nonterminals: string[];
  nullable: string[];
  first: SymbolTable<string[]>;
  follow: SymbolTable<string[]>;
  classes: Record<GrammarClass, { member: boolean | 'unknown'; reason: string }>;
  left_recursive: string[];
  cyclic: string[];
  unreachable: string[];
  unproductive: string[];
  sentences: string[][];
  ambiguity: { verdict: 'ambiguous' | 'unambiguous' | 'unknown'; reason: string; sentence?: string[]; trees?: Tree[] };
  why?: { member: boolean; chain: { rule: number; message: string }[] };
}

export interface TransformAnswer extends Answer {
  grammar: string;
  changes: { step: string; applied: boolean; changed: boolean; message: string }[];
}

export interface CompareAnswer extends Answer {
  verdict: 'different' | 'equivalent' | 'no_difference_found';
  missing: string[] | null;
  extra: string[] | null;
  proof?: string;
  checked_length: number;
}

export interface ExportAnswer extends Answer {
  filename: string;
  media_type: string;
  content: string;
}
