// A long array that is fetched a page at a time, as views come to need it.
import { signal } from '@preact/signals';
import { asApiError, type ApiError } from '../api/error';

export interface Range {
  from: number;
  count: number;
}

/** A row of a real grammar has a thousand cells, so scrolling through them all must not keep them all. */
const MAX_PAGES = 64;

interface Loading {
  controller: AbortController;
  users: number;
}

export class Pages<T> {
  readonly error = signal<ApiError | undefined>(undefined);
  private readonly version = signal(0);
  private readonly loaded = new Map<number, T[]>();
  private readonly loading = new Map<number, Loading>();

  constructor(
    private readonly size: number,
    private readonly fetch: (range: Range, abort: AbortSignal) => Promise<T[]>,
    /** The whole array, where it is at hand. */
    private readonly whole?: T[],
  ) {}

  /** A component that calls this is drawn again when a page arrives. */
  get(index: number): T | undefined {
    if (this.whole) return this.whole[index];
    return this.version.value > 0 ? this.loaded.get(Math.floor(index / this.size))?.[index % this.size] : undefined;
  }

  /** Fetches what is missing, until the function that it returns is called. */
  need(indexes: readonly number[]): () => void {
    const pages = this.whole ? [] : [...new Set(indexes.map((index) => Math.floor(index / this.size)))];
    const held = pages.filter((page) => !this.touch(page)).map((page) => this.loading.get(page) ?? this.load(page));
    for (const loading of held) loading.users++;
    // The next need comes straight after this one ends, and is often for the same pages.
    return () =>
      queueMicrotask(() => {
        for (const loading of held) if (--loading.users === 0) loading.controller.abort();
      });
  }

  /** Makes a page the last to be evicted, and says whether it is there. */
  private touch(page: number): boolean {
    const entries = this.loaded.get(page);
    if (!entries) return false;
    this.loaded.delete(page);
    this.loaded.set(page, entries);
    return true;
  }

  private load(page: number): Loading {
    const loading = { controller: new AbortController(), users: 0 };
    const abort = loading.controller.signal;
    const forget = (): void => {
      if (this.loading.get(page) === loading) this.loading.delete(page);
    };
    this.loading.set(page, loading);
    abort.addEventListener('abort', forget);
    this.fetch({ from: page * this.size, count: this.size }, abort)
      .finally(forget)
      .then(
        (entries) => {
          this.loaded.set(page, entries);
          for (const oldest of [...this.loaded.keys()].slice(0, -MAX_PAGES)) this.loaded.delete(oldest);
          this.version.value++;
        },
        (error: unknown) => {
          if (!abort.aborted) this.error.value = asApiError(error);
        },
      );
    return loading;
  }
}
