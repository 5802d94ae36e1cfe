package org.headroom.server.internal.live;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.headroom.common.Digests;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.headroom.server.internal.live.NetworkTransactions.NewNetwork;
import org.headroom.store.KeyValueStore;
import org.headroom.store.NetworkStore;
import org.jspecify.annotations.Nullable;

/** All networks of a server. */
public final class LiveNetworks implements AutoCloseable {
  private static final Pattern ID = Pattern.compile("[A-Za-z0-9_][A-Za-z0-9._-]{0,63}");

  private final ServerContext server;
  private final KeyValueStore store;
  private final ServiceChoices defaults;
  private final Map<String, LiveNetwork> byId = new ConcurrentSkipListMap<>();

  /** Resumes the networks in the store. The defaults are the services of new ones. */
  public LiveNetworks(ServerContext server, KeyValueStore store, ServiceChoices defaults) {
    this.server = server;
    this.store = store;
    this.defaults = defaults;
    try {
      store.networks().forEach(id -> add(id, null));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public Collection<LiveNetwork> all() {
    return Collections.unmodifiableCollection(byId.values());
  }

  public Optional<LiveNetwork> find(String id) {
    return Optional.ofNullable(byId.get(id));
  }

  public LiveNetwork get(String id) {
    return find(id).orElseThrow(() -> RequestRefusedException.noNetwork(id));
  }

  /** Creates a network and returns true, or changes the one with this id. */
  public boolean put(String id, NetworkUpdate update) {
    if (!ID.matcher(id).matches()) {
      throw new BadInputException(
          "a network's id has up to 64 letters, digits, '.', '_' and '-', and starts with neither '.' nor '-'; choose another");
    }
    ServerSettings settings = server.settings();
    update.requireFit(settings, server.catalog());
    LiveNetwork existing;
    synchronized (this) {
      existing = byId.get(id);
      if (existing == null) {
        RequestRefusedException.requireAtMost(
            byId.size() + 1, settings.maxNetworks(), "networks", "maxNetworks");
        add(id, update.asNew(defaults, settings, id.hashCode()));
        return true;
      }
    }
    existing.change(update);
    return false;
  }

  /**
   * Adds a simulated network, which goes on where it was if its store has it.
   *
   * @param origin tells the simulation from others in that store, if their services are the same
   * @return the round that it is at
   */
  public synchronized long simulate(
      String id,
      NetworkUpdate update,
      SimulatedFlows flows,
      long seed,
      KeyValueStore simulations,
      String origin) {
    if (byId.containsKey(id)) {
      throw new BadInputException(
          "the data folder holds a network '%s', which the simulation needs as its id; delete it, or give another --data"
              .formatted(id));
    }
    ServerContext local = new ServerContext(server.catalog(), flows, server.latest());
    NewNetwork fresh = update.asNew(defaults, server.settings(), seed);
    String key = Long.toHexString(Digests.seed(seed, origin + fresh.setup().services()));
    boolean known = simulations.networks().contains(key);
    NetworkStore<NetworkDeclaration> place = NetworkDeclaration.placeIn(simulations, key);
    NetworkHistory.Place.choice(place, ServiceKind.SIMULATOR).ifPresent(flows::startWith);
    NetworkTransactions transactions =
        new NetworkTransactions(id, local, place, known ? null : fresh);
    byId.put(id, new LiveNetwork(id, transactions));
    // A simulation's options say anew at each start how long a round lasts.
    return transactions.change(change -> change.declare(fresh.declaration())).round();
  }

  private void add(String id, @Nullable NewNetwork created) {
    NetworkStore<NetworkDeclaration> place = NetworkDeclaration.placeIn(store, id);
    byId.put(id, new LiveNetwork(id, new NetworkTransactions(id, server, place, created)));
  }

  public synchronized void delete(String id) {
    get(id).close(true);
    byId.remove(id);
  }

  @Override
  public synchronized void close() {
    byId.values().forEach(network -> network.close(false));
  }
}
