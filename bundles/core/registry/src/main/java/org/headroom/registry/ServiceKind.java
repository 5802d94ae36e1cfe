package org.headroom.registry;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.headroom.api.BadInputException;
import org.headroom.api.quota.ResponseReader;
import org.headroom.api.service.CongestionModel;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Mapper;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Prior;
import org.headroom.api.service.Solver;
import org.headroom.api.simulation.Simulator;
import org.headroom.common.Spelling;

/** The kinds of service. */
public enum ServiceKind {
  SOLVER(Solver.Factory.class),
  CONGESTION(CongestionModel.Factory.class),
  PRIOR(Prior.Factory.class),
  INTERPRETER(Interpreter.Factory.class),
  MAPPER(Mapper.Factory.class),
  INFERENCE(Inference.Factory.class),
  POLICY(Policy.Factory.class),
  CONSENSUS(Consensus.Factory.class),
  SIMULATOR(Simulator.Factory.class),
  READER(ResponseReader.Factory.class);

  private final Class<?> factoryType;

  ServiceKind(Class<?> factoryType) {
    this.factoryType = factoryType;
  }

  /** The kinds of which a run uses one service. The proxy uses all readers at once. */
  public static List<ServiceKind> chosen() {
    return Arrays.stream(values()).filter(kind -> kind != READER).toList();
  }

  /** One of the {@link #chosen} kinds. */
  public static ServiceKind parse(String text) {
    if (text.strip().equalsIgnoreCase(READER.toString())) {
      throw new BadInputException(
          "all installed readers run, so none is chosen; to add one, put its Java file in the plugins folder");
    }
    List<String> names = chosen().stream().map(ServiceKind::toString).toList();
    int index = names.indexOf(text.strip().toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new BadInputException(
          "there is no kind of service '" + text + "'; " + Spelling.advice(text, names));
    }
    return chosen().get(index);
  }

  /** The kind whose factory this type is or implements. */
  public static ServiceKind of(Class<?> type) {
    return Arrays.stream(values())
        .filter(kind -> kind.factoryType.isAssignableFrom(type))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    type.getName()
                        + " is no kind of service; give an interface such as Policy.Factory.class"));
  }

  /** The kinds of a service that is registered under these interfaces. */
  public static List<ServiceKind> ofInterfaces(String... names) {
    List<String> interfaces = List.of(names);
    return Arrays.stream(values())
        .filter(kind -> interfaces.contains(kind.factoryType.getName()))
        .toList();
  }

  /** The interface under which services of this kind are registered. */
  public Class<?> factoryType() {
    return factoryType;
  }

  /** The name in commands, routes and JSON. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
