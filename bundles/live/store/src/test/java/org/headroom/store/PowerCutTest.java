package org.headroom.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.headroom.common.Folders;
import org.headroom.store.DiskTrace.Call;
import org.headroom.store.DiskTrace.Kind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Records the writes and syncs of a real run. At a power cut, all that was synced is on the disk,
 * and any subset of the other writes. Each such disk must open with every acknowledged commit, and
 * with all or nothing of the next.
 */
class PowerCutTest {
  private static final int SECTOR = 512;
  private static final int SLOTS = 3;

  @TempDir Path temp;
  private final Random random = new Random(1);
  private int disks;

  @Test
  void noSubsetOfTheUnsyncedWritesLosesACommit() throws Exception {
    cutPower(7, 6, 4);
  }

  @Test
  @Tag("long")
  void norInALongerRun() throws Exception {
    cutPower(12, 10, 20);
  }

  /** The program that is recorded. It stops halfway and starts again, and ends without closing. */
  static final class Writer {
    public static void main(String[] arguments) throws IOException, SQLException {
      int commits = Integer.parseInt(arguments[1]);
      KeyValueStore store = open(arguments[0]);
      for (int commit = 1; commit <= commits; commit++) {
        store.write(batch(commit));
        System.out.print("done\n");
        if (commit == commits / 2) {
          store.close();
          store = open(arguments[0]);
        }
      }
    }

    private static KeyValueStore open(String folder) throws IOException, SQLException {
      Connection connection = SqliteFile.connect(Path.of(folder, "state.db"));
      try (Statement sql = connection.createStatement()) {
        // So that the log is copied into the database and written over after a few commits.
        sql.execute("PRAGMA wal_autocheckpoint = 5");
      }
      return new KeyValueStore(folder, connection);
    }
  }

  /** Every third commit is larger than a page. Each replaces one value and removes another. */
  private static WriteBatch batch(int commit) {
    byte[] value = new byte[commit % 3 == 0 ? 20_000 : 50];
    new Random(commit).nextBytes(value);
    WriteBatch batch = new WriteBatch();
    batch.put("count", out -> out.writeInt(commit));
    batch.put("value " + commit % SLOTS, out -> out.write(value));
    batch.remove("value " + (commit + 1) % SLOTS);
    return batch;
  }

  /** Tries all subsets of up to {@code exhaustive} writes; of more, those that lack or hold one. */
  private void cutPower(int commits, int exhaustive, int torn) throws Exception {
    Path folder = Files.createDirectory(temp.toRealPath().resolve("recorded"));
    Disk synced = new Disk(new HashMap<>(), new HashMap<>());
    List<Call> unsynced = new ArrayList<>();
    int acknowledged = 0;
    int most = 0;
    for (Call call : DiskTrace.record(Writer.class, folder, commits)) {
      if (call.kind == Kind.ACKNOWLEDGE) {
        check(synced, List.of(), ++acknowledged);
      } else if (call.kind == Kind.SYNC) {
        most = Math.max(most, unsynced.size());
        for (List<Call> reached : subsets(unsynced, exhaustive, torn)) {
          check(synced, reached, acknowledged);
        }
        // A file's name belongs to the folder.
        List<Call> safe =
            unsynced.stream()
                .filter(
                    one ->
                        call.file.equals(
                            one.kind == Kind.DELETE || one.kind == Kind.CREATE
                                ? DiskTrace.FOLDER
                                : one.file))
                .toList();
        safe.forEach(synced::apply);
        unsynced.removeAll(safe);
      } else {
        unsynced.add(call);
      }
    }
    assertThat(acknowledged).isEqualTo(commits);
    assertThat(most).as("the most writes between two syncs").isGreaterThan(3);
    System.out.printf("%d commits, up to %d unsynced writes, %d disks%n", commits, most, disks);
  }

  private List<List<Call>> subsets(List<Call> calls, int exhaustive, int torn) {
    List<List<Call>> subsets = new ArrayList<>();
    if (calls.size() <= exhaustive) {
      for (int mask = 0; mask < 1 << calls.size(); mask++) {
        int bits = mask;
        subsets.add(
            IntStream.range(0, calls.size())
                .filter(i -> (bits >> i & 1) == 1)
                .mapToObj(calls::get)
                .toList());
      }
    } else {
      subsets.add(calls);
      for (Call one : calls) {
        subsets.add(List.of(one));
        subsets.add(calls.stream().filter(other -> other != one).toList());
      }
    }
    // A single write may also reach the disk in part.
    List<Call> sectors = calls.stream().flatMap(call -> sectors(call).stream()).toList();
    for (int i = 0; i < torn && !sectors.isEmpty(); i++) {
      double lost = Math.pow(sectors.size(), -random.nextDouble());
      subsets.add(sectors.stream().filter(sector -> random.nextDouble() > lost).toList());
    }
    return subsets;
  }

  private static List<Call> sectors(Call call) {
    List<Call> sectors = new ArrayList<>();
    int start = 0;
    do {
      int end = Math.min(call.bytes.length, start + SECTOR - (call.offset + start) % SECTOR);
      byte[] bytes = Arrays.copyOfRange(call.bytes, start, end);
      sectors.add(new Call(call.kind, call.file, call.offset + start, bytes));
      start = end;
    } while (start < call.bytes.length);
    return sectors;
  }

  /** The content of each file, and the file that each name in the folder stands for. */
  private record Disk(Map<String, byte[]> files, Map<String, String> names) {
    void apply(Call call) {
      byte[] old = content(call.file);
      switch (call.kind) {
        case CREATE -> names.put(call.file.split("#", -1)[0], call.file);
        case DELETE -> names.values().remove(call.file);
        case TRUNCATE -> files.put(call.file, Arrays.copyOf(old, call.offset));
        default -> {
          byte[] bytes = Arrays.copyOf(old, Math.max(old.length, call.offset + call.bytes.length));
          System.arraycopy(call.bytes, 0, bytes, call.offset, call.bytes.length);
          files.put(call.file, bytes);
        }
      }
    }

    byte[] content(String file) {
      return files.getOrDefault(file, new byte[0]);
    }
  }

  private void check(Disk synced, List<Call> reached, int acknowledged) throws IOException {
    Disk cut = new Disk(new HashMap<>(synced.files), new HashMap<>(synced.names));
    reached.forEach(cut::apply);
    Path disk = Files.createDirectory(temp.resolve("disk-" + ++disks));
    for (Map.Entry<String, String> name : cut.names.entrySet()) {
      Files.write(disk.resolve(name.getKey()), cut.content(name.getValue()));
    }
    try (KeyValueStore store = KeyValueStore.open(disk)) {
      int count = store.find("count", DataInput::readInt).orElse(0);
      assertThat(count).as("commits on disk %d", disks).isBetween(acknowledged, acknowledged + 1);
      Map<String, byte[]> expected = new HashMap<>();
      for (int commit = 1; commit <= count; commit++) {
        expected.putAll(batch(commit).puts);
        batch(commit).removals.forEach(expected::remove);
      }
      assertThat(store.sizes("").keySet()).isEqualTo(expected.keySet());
      expected.forEach((key, value) -> assertThat(store.bytes(key).orElseThrow()).isEqualTo(value));
    }
    Folders.delete(disk);
  }
}
