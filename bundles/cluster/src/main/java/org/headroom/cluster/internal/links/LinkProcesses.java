package org.headroom.cluster.internal.links;

import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.cluster.internal.links.PartFailure.Cause;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.ServiceEvent;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * The link processes of one part, on the member that holds it: an ordinary controller over a part
 * of the network. It never falls back by itself, since all parts must run the same services.
 */
public final class LinkProcesses {
  private final ServiceCatalog catalog;
  private @Nullable Session session;

  public LinkProcesses(ServiceCatalog catalog) {
    this.catalog = catalog;
  }

  /** Carries out a command together with the other parts, and returns the reply. */
  public synchronized byte[] execute(byte[] message, PartChannel channel) {
    Session earlier = session;
    session = null;
    try {
      return ByteArrays.of(ByteArrays.read(message, in -> attempt(in, channel, earlier))::write);
    } catch (PartFailure failure) {
      return ByteArrays.of(failure::write);
    } finally {
      if (session == null) {
        channel.abandon();
      }
    }
  }

  private PartResult attempt(DataInput in, PartChannel channel, @Nullable Session earlier)
      throws IOException {
    CommandHeader header = CommandHeader.read(in);
    Session now = header.origin() == CommandHeader.Origin.MEMORY ? earlier : new Session(header);
    if (now == null) {
      throw new PartFailure(Cause.INTERRUPTED, "the part is no longer in memory");
    }
    try {
      PartResult result = now.carryOut(header, in, channel);
      session = now;
      return result;
    } catch (AttemptAbortedException e) {
      throw new PartFailure(Cause.INTERRUPTED, String.valueOf(e.getMessage()));

    } catch (BadInputException e) {
      String mistake = String.valueOf(e.getMessage());
      throw new PartFailure(
          Cause.REFUSED, now.supervisor.atWork(), "did not start: " + mistake, mistake);
    } catch (ServiceFault fault) {
      if (fault.getCause() instanceof PartFailure outOfStep) {
        throw outOfStep;
      }
      Cause waiting = fault.isLate() ? Cause.LATE : Cause.INTERRUPTED;
      Cause working = fault.isLate() ? Cause.TIMED_OUT : Cause.FAULT;
      String mistake =
          fault.getCause() instanceof BadInputException bad ? String.valueOf(bad.getMessage()) : "";
      throw new PartFailure(
          now.exchange.isWaiting() ? waiting : working, fault.kind(), fault.reason(), mistake);
    }
  }

  /**
   * A controller, until a command fails. A hung service is left with the old session's exchange.
   */
  private final class Session {
    private final ServiceSupervisor supervisor;
    private final CollectiveExchange exchange;
    private CommandHeader inForce;
    private @Nullable Controller controller;

    Session(CommandHeader header) {
      supervisor = ServiceSupervisor.strict(catalog, header.deadline());
      exchange = new CollectiveExchange(supervisor::atWork);
      inForce = header;
    }

    PartResult carryOut(CommandHeader header, DataInput in, PartChannel channel)
        throws IOException {
      exchange.open(channel);
      Map<String, Long> before = supervisor.counts();
      if (header.origin() == CommandHeader.Origin.BACKUP) {
        byte[] state = channel.load();
        if (state == null) {
          throw new PartFailure(Cause.STATE_LOST, "a part and its backup are gone");
        }
        controller =
            Controller.resume(
                supervisor, PartCodec.read(state, exchange).withServices(header.choices()));
      }
      Controller running = controller;
      List<Network> known = running == null ? List.of() : List.of(running.setup().network());
      ControllerCommand command =
          ControllerCommand.read(in, new PartCodec(exchange, known), header.choices());
      if (running == null) {
        running = Controller.start(supervisor, command.setup());
      } else {
        for (ServiceKind kind : header.serials().keySet()) {
          if (!header.keeps(kind, inForce)) {
            running.use(kind, header.choices().get(kind));
          }
        }
        command.applyTo(running);
      }
      controller = running;
      inForce = header;
      // Events and counts are kept by the client.
      ControllerSnapshot state =
          running.snapshot().withServices(header.choices()).withHistory(List.of(), Map.of());
      Map<String, Long> counts = exchange.finish();
      byte[] bytes = PartCodec.write(state);
      channel.store(bytes);
      supervisor
          .counts()
          .forEach((event, times) -> counts.put(event, times - before.getOrDefault(event, 0L)));
      counts.put("cluster.backup.bytes", (long) bytes.length);
      if (channel.part() > 0) {
        // The one count that every controller makes for the whole network.
        counts.remove(ServiceKind.SOLVER + ".unsettled");
      }
      List<ServiceEvent> announced =
          supervisor.events().stream()
              .filter(
                  event -> event.type() == ServiceEvent.Type.MODE && event.round() == state.round())
              .toList();
      return new PartResult(
          state.withSaved(Map.of()).withHistory(announced, counts), supervisor.recorded().take());
    }
  }
}
