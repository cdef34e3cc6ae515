package nsnetsat.internal.search;

/** The restart lengths of Luby, Sinclair and Zuckerman: 1, 1, 2, 1, 1, 2, 4, and so on. */
public final class Luby {
  private Luby() {}

  /** The term with this index, counted from 1. */
  public static long term(long index) {
    long half = Long.highestOneBit(index);
    return index == 2 * half - 1 ? half : term(index - half + 1);
  }
}
