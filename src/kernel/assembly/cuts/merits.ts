// What strong branching has learnt of its candidates at earlier nodes, much as pseudocosts do (Achterberg, Koch and Martin
// 2005, "Branching rules revisited"). A candidate's merit is its gain as a share of the best gain at the same node.
import { List } from '../common/collections';
import { Reals, reals } from '../common/memory';

/** The merit of a candidate that has never been tried. */
const UNKNOWN_MERIT = 0.4;
/** How much the latest trial counts against all earlier ones. */
const SHARE_OF_LATEST = 0.5;
/** This many of the sets that did best are kept as candidates, also after they have left the LP. */
const MAX_FAVOURITES = 64;
const SLOT_BITS = 12;

/** Candidates are known by their hashes. One may overwrite another, which is then unknown again. */
export class Merits {
  /** The pool's numbers of cuts with one set each. */
  favourites: List = new List();
  private nextFavourite: i32 = 0;
  private hashes: StaticArray<u64> = new StaticArray<u64>(1 << SLOT_BITS);
  private merits: Reals = reals(1 << SLOT_BITS);

  of(hash: u64): f64 {
    const slot = <i32>(hash >> (64 - SLOT_BITS));
    return this.hashes[slot] === hash ? this.merits[slot] : UNKNOWN_MERIT;
  }

  record(hash: u64, merit: f64): void {
    const slot = <i32>(hash >> (64 - SLOT_BITS));
    if (this.hashes[slot] !== hash) this.merits[slot] = merit;
    this.merits[slot] += SHARE_OF_LATEST * (merit - this.merits[slot]);
    this.hashes[slot] = hash;
  }

  /** Replaces the oldest favourite if there is no room. */
  favour(cut: i32): void {
    const favourites = this.favourites;
    for (let i = 0; i < favourites.length; i++) if (favourites.items[i] === cut) return;
    if (favourites.length < MAX_FAVOURITES) favourites.push(cut);
    else favourites.items[this.nextFavourite++ % favourites.length] = cut;
  }
}
