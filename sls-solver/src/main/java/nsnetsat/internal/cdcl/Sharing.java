package nsnetsat.internal.cdcl;

import nsnetsat.internal.cdcl.store.Assignment;
import nsnetsat.internal.cdcl.store.Database;
import nsnetsat.internal.cnf.IntList;
import nsnetsat.internal.tuning.Constant;

/**
 * One search's end of a {@link ClauseExchange}. The sender writes a second copy of a clause to the
 * proof, which nobody deletes. From that, each receiver derives a copy of its own.
 */
final class Sharing {
  /** The longest clause that is shared for its low glue. */
  private static final int LONGEST = 60;

  private static final int NEVER = Integer.MAX_VALUE;

  private final Database database;
  private final Assignment assignment;
  private final Search search;
  private final ClauseExchange exchange;
  private final int self;
  private final IntList messages = new IntList();
  private final int[] clause = new int[LONGEST];
  private long cursor;
  private int nextMessage;
  private int sharedUnits;

  Sharing(Database database, Search search, ClauseExchange exchange) {
    this.database = database;
    this.search = search;
    this.exchange = exchange;
    assignment = database.assignment;
    self = exchange.join();
  }

  boolean isFirst() {
    return self == 0;
  }

  /** Sends a learned clause, if it is good enough. */
  void offer(int[] literals, int size, int glue) {
    boolean crowded = exchange.members() > Constant.FEW_THREADS.intValue();
    int mostGlue = Constant.SHARED_GLUE.intValue() / (crowded ? 2 : 1);
    if (size <= (glue <= mostGlue ? LONGEST : Constant.SHARED_SIZE.intValue())) {
      if (size > 2) {
        database.proof.add(literals, size);
      }
      exchange.post(self, literals, size, glue);
    }
  }

  /**
   * Sends the new units, and takes in what others have sent, with no restart (Fleury and Biere, POS
   * 2022). It stops at a clause that implies a literal, and says so, as that must be propagated.
   */
  boolean trade() {
    database.proveUnits();
    for (int units = assignment.sizeAt(0); sharedUnits < units; sharedUnits++) {
      clause[0] = assignment.trail[sharedUnits];
      exchange.post(self, clause, 1, 0);
    }
    if (nextMessage == messages.size() && exchange.hasNews(cursor)) {
      messages.clear();
      nextMessage = 0;
      cursor = exchange.fetch(cursor, messages);
    }
    while (nextMessage < messages.size()) {
      int at = nextMessage;
      int size = messages.get(at + 2);
      nextMessage += 3 + size;
      if (messages.get(at) != self) {
        database.ticks.count += 10L * size;
        receive(at + 3, size, messages.get(at + 1));
      }
      if (assignment.propagated < assignment.size || database.refuted) {
        return true;
      }
    }
    return false;
  }

  private void receive(int from, int size, int glue) {
    int open = 0;
    for (int i = 0; i < size; i++) {
      int literal = messages.get(from + i);
      if (literal >> 1 >= database.flags.variables || database.flags.isEliminated(literal >> 1)) {
        return;
      }
      int fixed = assignment.rootValue(literal);
      if (fixed > 0) {
        return;
      }
      if (fixed == 0) {
        clause[open++] = literal;
      }
    }
    if (open < 2) {
      search.backtrack(0);
      database.derive(clause, open, glue);
    } else {
      insert(open, glue);
    }
  }

  /** Backtracks no further than to the level on which the clause would have implied a literal. */
  private void insert(int size, int glue) {
    moveBestWatchTo(0, size);
    moveBestWatchTo(1, size);
    int level = falseSince(clause[1]);
    boolean satisfied =
        assignment.values[clause[0]] > 0 && assignment.levels[clause[0] >> 1] <= level;
    if (level != NEVER && !satisfied) {
      search.backtrack(falseSince(clause[0]) == level ? level - 1 : level);
    }
    database.proof.add(clause, size);
    int reason = database.store(clause, size, glue);
    if (assignment.values[clause[0]] == 0 && assignment.values[clause[1]] < 0) {
      assignment.assign(clause[0], reason);
    }
  }

  /** Of the literals from this index on, puts there the one that became false last, if at all. */
  private void moveBestWatchTo(int index, int size) {
    for (int i = index + 1; i < size; i++) {
      if (falseSince(clause[i]) > falseSince(clause[index])) {
        int better = clause[i];
        clause[i] = clause[index];
        clause[index] = better;
      }
    }
  }

  private int falseSince(int literal) {
    return assignment.values[literal] < 0 ? assignment.levels[literal >> 1] : NEVER;
  }
}
