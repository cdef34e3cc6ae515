package nsnetsat.internal.count.exact;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The counts of components seen before. Keys are compared in full, never by hash alone, so a hit is
 * certain. When its {@link CacheSpace} is used up, the half that was used longest ago goes.
 */
final class ComponentCache {
  private static final long BYTES_PER_ENTRY = 200;

  /** A component's variables and shortened clauses, packed. */
  record Key(byte[] bytes, int hash) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && hash == key.hash && Arrays.equals(bytes, key.bytes);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** A component's count, and its node in the {@link SearchTrace} if one is kept. */
  static final class Entry {
    final BigInteger count;
    final int node;
    private final Key key;
    private final long born;
    private long used;

    private Entry(Key key, BigInteger count, int node, long now) {
      this.key = key;
      this.count = count;
      this.node = node;
      born = now;
      used = now;
    }

    private long bytes() {
      return BYTES_PER_ENTRY + key.bytes.length + count.bitLength() / 8;
    }
  }

  private final Map<Key, Entry> entries = new HashMap<>();
  private final List<Entry> byAge = new ArrayList<>();
  private final CacheSpace space;
  private long bytes;
  private long clock;

  ComponentCache(CacheSpace space) {
    this.space = space;
    space.join(this);
  }

  long bytes() {
    return bytes;
  }

  /** Gives the space back. The cache must not be used again. */
  void close() {
    space.leave(this);
  }

  @Nullable Entry get(Key key) {
    Entry entry = entries.get(key);
    if (entry != null) {
      entry.used = clock;
    }
    return entry;
  }

  void put(Key key, BigInteger count, int node) {
    Entry entry = new Entry(key, count, node, clock++);
    entries.put(key, entry);
    byAge.add(entry);
    bytes += entry.bytes();
    space.take(entry.bytes());
  }

  /** A moment to pass to {@link #discardSince}. */
  long now() {
    return clock;
  }

  void discardSince(long moment) {
    while (!byAge.isEmpty() && byAge.getLast().born >= moment) {
      remove(byAge.removeLast());
    }
  }

  void evictHalf() {
    long[] uses = byAge.stream().mapToLong(entry -> entry.used).sorted().toArray();
    long median = uses[uses.length / 2];
    byAge.stream().filter(entry -> entry.used <= median).forEach(this::remove);
    byAge.removeIf(entry -> entry.used <= median);
  }

  private void remove(Entry entry) {
    entries.remove(entry.key);
    bytes -= entry.bytes();
    space.giveBack(entry.bytes());
  }
}
