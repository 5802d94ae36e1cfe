package org.headroom.it.netns;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import org.headroom.it.netns.Line.Way;

/** What a new proxy with default settings and no prior must do on a line. */
enum LineTrial {
  /** One transfer fills a line with a deep buffer, and keeps its queue short. */
  LONE("0.5,2,5,40") {
    @Override
    void startProxy(Line line, Way way) throws Exception {
      line.startProxy(way, 1);
    }

    @Override
    LineLog play(Line line, Way way, boolean steered) throws Exception {
      line.shape();
      LineLog log = new LineLog(line, List.of(way));
      line.transfer(0, way, steered);
      log.recordUntil(SETTLE + 10);
      return log;
    }

    @Override
    boolean judge(Line line, Way way, LineLog log, LineLog unsteered, ObjectNode row)
        throws IOException {
      row.put("unsteeredPingGainMillis", unsteered.pingGain(0.5, SETTLE, SETTLE + 10));
      return isFullWithAShortQueue(line, log, SETTLE, row);
    }
  },

  /** Two transfers split by weight a line that drops packets, and so gives no delay to go by. */
  POLICED("5,40") {
    @Override
    void startProxy(Line line, Way way) throws Exception {
      line.startProxy(way, 1, 3);
    }

    @Override
    LineLog play(Line line, Way way, boolean steered) throws Exception {
      line.police();
      LineLog log = new LineLog(line, List.of(way, way));
      line.transfer(0, way, steered);
      line.transfer(1, way, steered);
      log.recordUntil(45);
      return log;
    }

    @Override
    boolean judge(Line line, Way way, LineLog log, LineLog unsteered, ObjectNode row) {
      double light = log.use(0, 25, 45);
      double use = light + log.use(1, 25, 45);
      double shareError = 100 * Math.abs(light / (use / 4) - 1);
      row.put("usePercent", use).put("worstSharePercent", shareError);
      row.put("unsteeredUsePercent", unsteered.use(0, 25, 45) + unsteered.use(1, 25, 45));
      return use >= USE_PERCENT && shareError <= 10;
    }
  },

  /** An upload holds its own while a transfer that is not steered fills the buffer of one way. */
  RIVAL("5,40") {
    @Override
    void startProxy(Line line, Way way) throws Exception {
      line.startProxy(Way.UP, 1);
    }

    @Override
    LineLog play(Line line, Way way, boolean steered) throws Exception {
      line.shape();
      LineLog log = new LineLog(line, List.of(Way.UP, way));
      line.transfer(0, Way.UP, steered);
      log.recordUntil(SETTLE);
      Process rival = line.transfer(1, way, false);
      log.recordUntil(60);
      line.stop(1, rival);
      log.recordUntil(60 + SETTLE + 10);
      return log;
    }

    @Override
    boolean judge(Line line, Way way, LineLog log, LineLog unsteered, ObjectNode row)
        throws IOException {
      double kept = log.use(0, 2 * SETTLE, 60);
      double due = unsteered.use(0, 2 * SETTLE, 60);
      row.put("besideRivalPercent", kept).put("unsteeredPercent", due);
      // CUBIC takes minutes to even out in a deep buffer. The lead of whoever came first is not
      // due.
      boolean holdsItsOwn = kept >= 0.7 * (way == Way.UP ? Math.min(50, due) : due);
      return isFullWithAShortQueue(line, log, 60 + SETTLE, row) && holdsItsOwn;
    }
  };

  /** The seconds that the proxy has to take up a new state of the line. */
  private static final int SETTLE = 15;

  private static final double USE_PERCENT = 85;

  /** In Mbit/s, unless others are asked for. */
  final String speeds;

  LineTrial(String speeds) {
    this.speeds = speeds;
  }

  abstract void startProxy(Line line, Way way) throws Exception;

  abstract LineLog play(Line line, Way way, boolean steered) throws Exception;

  /** Fills in the row, and says whether the targets were met. A twin line had no proxy. */
  abstract boolean judge(Line line, Way way, LineLog log, LineLog unsteered, ObjectNode row)
      throws IOException;

  /** Over ten seconds. Each half must be full, so that a late start cannot be made up for. */
  private static boolean isFullWithAShortQueue(Line line, LineLog log, int from, ObjectNode row)
      throws IOException {
    double use = Math.min(log.use(0, from, from + 5), log.use(0, from + 5, from + 10));
    double pingGain = log.pingGain(0.5, from, from + 10);
    row.put("usePercent", use).put("pingGainMillis", pingGain);
    row.put("pingGain90Millis", log.pingGain(0.9, from, from + 10));
    return use >= USE_PERCENT && pingGain <= Math.max(30, 3 * line.frameMillis());
  }
}
