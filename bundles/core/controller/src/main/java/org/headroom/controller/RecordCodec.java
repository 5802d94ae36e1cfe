package org.headroom.controller;

import static org.headroom.controller.ValueCodec.readList;
import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeList;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.headroom.api.Belief;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.controller.ValueCodec.Reader;
import org.headroom.controller.ValueCodec.Writer;
import org.headroom.registry.ServiceKind;

/**
 * Records as bytes: their components in order, with nothing between them. A list, an optional and a
 * map are a count and the elements, the map's sorted by key; an enum is its name. Any other type
 * needs a writer and a reader of its own.
 *
 * <p>So the components of a record that is stored are part of the stored format.
 */
public final class RecordCodec {
  /** Knows the API's values, except for networks and observations, which callers tend to share. */
  public static final RecordCodec STANDARD =
      new RecordCodec(Map.of(), Map.of())
          .with(boolean.class, DataOutput::writeBoolean, DataInput::readBoolean)
          .with(int.class, DataOutput::writeInt, DataInput::readInt)
          .with(long.class, DataOutput::writeLong, DataInput::readLong)
          .with(Long.class, DataOutput::writeLong, DataInput::readLong)
          .with(double.class, DataOutput::writeDouble, DataInput::readDouble)
          .with(Double.class, DataOutput::writeDouble, DataInput::readDouble)
          .with(byte[].class, ValueCodec::writeBytes, ValueCodec::readBytes)
          .with(int[].class, ValueCodec::writeInts, ValueCodec::readInts)
          .with(String.class, ValueCodec::writeText, ValueCodec::readText)
          .with(Values.class, ValueCodec::writeValues, ValueCodec::readValues)
          .with(Belief.class, ValueCodec::writeBelief, ValueCodec::readBelief)
          .with(Plan.class, ValueCodec::writePlan, ValueCodec::readPlan)
          .with(
              ServiceKind.class,
              (out, kind) -> writeText(out, kind.toString()),
              in -> ServiceKind.parse(readText(in)));

  private static final Map<Class<?>, Shape> SHAPES = new ConcurrentHashMap<>();

  /** A record class, as looked up once. */
  private record Shape(List<Method> accessors, Constructor<?> constructor) {}

  private final Map<Type, Writer<?>> writers;
  private final Map<Type, Reader<?>> readers;

  private RecordCodec(Map<Type, Writer<?>> writers, Map<Type, Reader<?>> readers) {
    this.writers = new HashMap<>(writers);
    this.readers = new HashMap<>(readers);
  }

  /** This codec, with a layout for the components that are declared with a type. */
  public <T> RecordCodec with(Class<T> type, Writer<T> writer, Reader<T> reader) {
    return writing(type, writer).reading(type, reader);
  }

  public <T> RecordCodec writing(Class<T> type, Writer<T> writer) {
    RecordCodec copy = new RecordCodec(writers, readers);
    copy.writers.put(type, writer);
    return copy;
  }

  public <T> RecordCodec reading(Class<T> type, Reader<T> reader) {
    RecordCodec copy = new RecordCodec(writers, readers);
    copy.readers.put(type, reader);
    return copy;
  }

  public void write(DataOutput out, Record value) throws IOException {
    writeAs(value.getClass(), out, value);
  }

  public <T extends Record> Reader<T> reader(Class<T> type) {
    return in -> type.cast(readAs(type, in));
  }

  public byte[] encode(Record value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(new DataOutputStream(bytes), value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public <T extends Record> T decode(byte[] bytes, Class<T> type) {
    try {
      return reader(type).read(new DataInputStream(new ByteArrayInputStream(bytes)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("unchecked") // A writer is filed under the type that it takes.
  private void writeAs(Type type, DataOutput out, Object value) throws IOException {
    Writer<Object> own = (Writer<Object>) writers.get(type);
    if (own != null) {
      own.write(out, value);
    } else if (value instanceof List<?> list) {
      writeList(out, list, argumentWriter(type, 0));
    } else if (value instanceof Optional<?> optional) {
      writeList(out, optional.stream().toList(), argumentWriter(type, 0));
    } else if (value instanceof Map<?, ?> map) {
      ValueCodec.writeMap(
          out, new TreeMap<>(map), argumentWriter(type, 0), argumentWriter(type, 1));
    } else if (value instanceof Enum<?> constant) {
      writeText(out, constant.name());
    } else {
      for (Method accessor :
          SHAPES.computeIfAbsent((Class<?>) type, RecordCodec::shapeOf).accessors()) {
        writeAs(accessor.getGenericReturnType(), out, reflect(() -> accessor.invoke(value)));
      }
    }
  }

  @SuppressWarnings("unchecked") // Enum.valueOf cannot be told that the class is an enum's.
  private Object readAs(Type type, DataInput in) throws IOException {
    Reader<?> own = readers.get(type);
    if (own != null) {
      return own.read(in);
    }
    if (type instanceof ParameterizedType generic) {
      if (generic.getRawType().equals(Map.class)) {
        return ValueCodec.readMap(in, argumentReader(type, 0), argumentReader(type, 1));
      }
      List<Object> list = readList(in, argumentReader(type, 0));
      return generic.getRawType().equals(Optional.class) ? list.stream().findAny() : list;
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isEnum()) {
      return Enum.valueOf(plain.asSubclass(Enum.class), readText(in));
    }
    Shape shape = SHAPES.computeIfAbsent(plain, RecordCodec::shapeOf);
    List<Object> components = new ArrayList<>();
    for (Method accessor : shape.accessors()) {
      components.add(readAs(accessor.getGenericReturnType(), in));
    }
    return reflect(() -> shape.constructor().newInstance(components.toArray()));
  }

  private <T> Writer<T> argumentWriter(Type generic, int index) {
    Type type = ((ParameterizedType) generic).getActualTypeArguments()[index];
    return (out, value) -> writeAs(type, out, value);
  }

  private Reader<Object> argumentReader(Type generic, int index) {
    Type type = ((ParameterizedType) generic).getActualTypeArguments()[index];
    return in -> readAs(type, in);
  }

  private static Shape shapeOf(Class<?> record) {
    if (!record.isRecord()) {
      throw new IllegalArgumentException(record + " is no record, and has no layout of its own");
    }
    Method[] accessors =
        Stream.of(record.getRecordComponents())
            .map(RecordComponent::getAccessor)
            .toArray(Method[]::new);
    Class<?>[] types = Stream.of(accessors).map(Method::getReturnType).toArray(Class<?>[]::new);
    Constructor<?> constructor = reflect(() -> record.getDeclaredConstructor(types));
    AccessibleObject.setAccessible(accessors, true);
    constructor.setAccessible(true);
    return new Shape(List.of(accessors), constructor);
  }

  /** A record that refuses its components throws what it would in a plain call. */
  private static <T> T reflect(Callable<T> call) {
    try {
      return call.call();
    } catch (Exception e) {
      throw e.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException(e);
    }
  }
}
