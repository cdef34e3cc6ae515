package nsnetsat.internal.cnf;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import nsnetsat.internal.control.BadInputException;

/** A growing list of unboxed ints. */
public final class IntList {
  /** The longest array that every JVM allows. */
  private static final int MAX_SIZE = Integer.MAX_VALUE - 8;

  private int[] items = new int[16];
  private int size;

  public void add(int item) {
    if (size == items.length) {
      grow();
    }
    items[size++] = item;
  }

  public int get(int index) {
    return items[index];
  }

  public void set(int index, int item) {
    items[index] = item;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int last() {
    return items[size - 1];
  }

  public int removeLast() {
    return items[--size];
  }

  /** Keeps the first {@code newSize} items. */
  public void truncate(int newSize) {
    size = newSize;
  }

  /** Tests each item once, in order. */
  public void removeIf(IntPredicate unwanted) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (!unwanted.test(items[i])) {
        items[kept++] = items[i];
      }
    }
    size = kept;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  public IntStream stream() {
    return Arrays.stream(items, 0, size);
  }

  private void grow() {
    if (size == MAX_SIZE) {
      throw new BadInputException(
          "the formula is over the fixed limit of " + MAX_SIZE + " literals");
    }
    items = Arrays.copyOf(items, (int) Math.min(2L * size, MAX_SIZE));
  }
}
