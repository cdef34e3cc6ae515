package nsnetsat.internal.cdcl.store;

import java.util.Arrays;

/** Items sorted by keys that are not negative, by a stable radix sort that allocates seldom. */
public final class RadixSort {
  private static final int FEW = 32;
  private static final int DIGITS = 256;

  private final int[] counts = new int[DIGITS];
  private long[] entries = new long[16];
  private long[] spare = new long[0];
  private int size;

  /** Sorts a short range of plain numbers. */
  public static void sortFew(int[] numbers, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int number = numbers[i];
      int j = i;
      for (; j > from && numbers[j - 1] > number; j--) {
        numbers[j] = numbers[j - 1];
      }
      numbers[j] = number;
    }
  }

  public void clear() {
    size = 0;
  }

  /** Makes room at once, since growing by steps leaves much garbage. */
  public void reserve(int capacity) {
    entries = Arrays.copyOf(entries, Math.max(entries.length, capacity));
  }

  public void add(int key, int item) {
    if (size == entries.length) {
      reserve(2 * size);
    }
    entries[size++] = (long) key << 32 | Integer.toUnsignedLong(item);
  }

  public int size() {
    return size;
  }

  public int key(int index) {
    return (int) (entries[index] >> 32);
  }

  public int item(int index) {
    return (int) entries[index];
  }

  /** Puts the smallest key first. */
  public void sort() {
    if (size <= FEW) {
      sortByInsertion();
      return;
    }
    if (spare.length < entries.length) {
      spare = new long[entries.length];
    }
    long varying = varyingBits();
    for (int shift = 32; shift < 64; shift += 8) {
      if ((varying >> shift & DIGITS - 1) != 0) {
        sortByDigit(shift);
      }
    }
  }

  private void sortByInsertion() {
    long[] all = entries;
    for (int i = 1; i < size; i++) {
      long entry = all[i];
      long ceiling = entry | 0xffffffffL;
      int j = i;
      for (; j > 0 && all[j - 1] > ceiling; j--) {
        all[j] = all[j - 1];
      }
      all[j] = entry;
    }
  }

  private long varyingBits() {
    long varying = 0;
    for (int i = 1; i < size; i++) {
      varying |= entries[i] ^ entries[0];
    }
    return varying;
  }

  private void sortByDigit(int shift) {
    long[] from = entries;
    long[] to = spare;
    int[] next = counts;
    Arrays.fill(next, 0);
    for (int i = 0; i < size; i++) {
      next[(int) (from[i] >> shift) & DIGITS - 1]++;
    }
    for (int digit = 0, start = 0; digit < DIGITS; digit++) {
      int count = next[digit];
      next[digit] = start;
      start += count;
    }
    for (int i = 0; i < size; i++) {
      to[next[(int) (from[i] >> shift) & DIGITS - 1]++] = from[i];
    }
    entries = to;
    spare = from;
  }
}
