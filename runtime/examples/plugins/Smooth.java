import java.nio.ByteBuffer;
import org.headroom.api.service.*;

/** Moves each target only half of the way in a round, and keeps its targets over a restart. */
@Provides(name = "smooth")
public class Smooth implements Policy.Factory {
  public Policy create(Context context) {
    return new Run(context.saved().orElse(new byte[0]));
  }

  private static class Run implements Policy {
    private static final byte VERSION = 1;
    private double[] targets = {};

    Run(byte[] saved) {
      // Bytes from another version of this plugin are ignored.
      if (saved.length > 0 && saved[0] == VERSION) {
        targets = new double[(saved.length - 1) / Double.BYTES];
        ByteBuffer.wrap(saved, 1, saved.length - 1).asDoubleBuffer().get(targets);
      }
    }

    public Plan plan(Situation now) {
      double[] last = targets;
      targets = new double[now.network().linkCount()];
      for (int link = 0; link < targets.length; link++) {
        double wanted = now.loadAtRisk(link, 0.05);
        targets[link] = last.length == targets.length ? (last[link] + wanted) / 2 : wanted;
      }
      return now.aim(link -> targets[link]);
    }

    public byte[] save() {
      ByteBuffer bytes = ByteBuffer.allocate(1 + Double.BYTES * targets.length).put(VERSION);
      bytes.asDoubleBuffer().put(targets);
      return bytes.array();
    }
  }
}
