package org.headroom.report;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.QuadCurve2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Values;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.LinkFrame;
import org.headroom.report.internal.plot.AxisScale;
import org.headroom.report.internal.plot.Box;
import org.headroom.report.internal.plot.Canvas;
import org.headroom.report.internal.plot.ColourRamp;
import org.headroom.report.internal.plot.Label;
import org.headroom.report.internal.plot.LabelPlacer;
import org.headroom.report.internal.plot.SeriesStyle;
import org.headroom.topology.MapLayout;

/** The topology under each arm, with its links coloured by how the first run ended. */
final class NetworkMap {
  /** Beyond this, links of one colour share a path and have no tooltip, and nodes are not drawn. */
  private static final int NAMED_LINKS = 400;

  /** Up to here, three maps side by side have room for their names. */
  private static final int FEW_LINKS = 8;

  /** Beyond this, a link has room for its name at most, and not for its value. */
  private static final int MANY_LINKS = 24;

  /** Beyond this, no label would find room. */
  private static final int LABELLED_LINKS = 150;

  /** What the colour shows. */
  record Colouring(String file, ColourRamp ramp, BiFunction<LinkFrame, Integer, Double> value) {}

  /** Blues up to the capacity, and reds above it. */
  private static final List<String> LOADS =
      List.of(
          "#b4d3ea", "#8bbfdd", "#60a6d1", "#3b8ac2", "#1c6ab0", "#084a91", "#fd8d3c", "#f03b20",
          "#bd0026", "#800026");

  static final List<Colouring> COLOURINGS =
      List.of(
          new Colouring(
              "error",
              new ColourRamp(AxisScale.logarithmic(0.5, 40).named("Capacity error (%)")),
              LinkFrame::error),
          new Colouring(
              "load",
              new ColourRamp(
                  AxisScale.within(70, 120, 5).named("Load (% of the true capacity)"), LOADS),
              // A link that is full but for rounding is not above its capacity.
              (frame, link) -> 100 * frame.load().get(link) / frame.capacity().get(link) - 1e-4));

  private static final SeriesStyle RING = SeriesStyle.solid(SeriesStyle.INK, 1);

  private final MapLayout layout;
  private final int links;

  /** The nodes, with north up. */
  private final List<Point2D.Double> places;

  private final Rectangle2D bounds;

  private NetworkMap(MapLayout given) {
    layout = given.placed();
    links = layout.ends().size();
    double latitude = layout.nodes().stream().mapToDouble(MapLayout.Node::y).average().orElse(0);
    double squeeze = layout.geographic() ? Math.max(0.2, Math.cos(Math.toRadians(latitude))) : 1;
    places =
        layout.nodes().stream()
            .map(node -> new Point2D.Double(node.x() * squeeze, -node.y()))
            .toList();
    bounds = new Rectangle2D.Double(places.get(0).x, places.get(0).y, 0, 0);
    places.forEach(bounds::add);
  }

  /** Links whose ends are not known stand alone, each in a row; there is no map of many such. */
  static Optional<NetworkMap> of(MapLayout layout, int links) {
    if (!layout.ends().isEmpty() || links > MANY_LINKS) {
      return layout.ends().isEmpty() ? Optional.empty() : Optional.of(new NetworkMap(layout));
    }
    List<MapLayout.Node> nodes = new ArrayList<>();
    List<MapLayout.Ends> ends = new ArrayList<>();
    for (int link = 0; link < links; link++) {
      nodes.addAll(List.of(new MapLayout.Node("", 0, -link), new MapLayout.Node("", 12, -link)));
      ends.add(new MapLayout.Ends(2 * link, 2 * link + 1));
    }
    return Optional.of(new NetworkMap(new MapLayout(nodes, ends, false)));
  }

  Figure draw(String prefix, List<ArmResults> cells, Colouring colouring) {
    int columns =
        links <= FEW_LINKS || layout.nodes().get(0).id().isEmpty()
            ? ArmStyles.columns(cells)
            : links <= LABELLED_LINKS ? 1 : 2;
    double least = Math.max(1e-100, Math.max(bounds.getWidth(), bounds.getHeight()) / 10);
    double zoom =
        Math.min(
            (Canvas.WIDE / (double) columns - 80) / Math.max(bounds.getWidth(), least),
            Math.min(620, 100 + 18.0 * links) / Math.max(bounds.getHeight(), least));
    Canvas canvas = new Canvas(Canvas.WIDE, columns, zoom * bounds.getHeight() + 80);
    for (ArmResults cell : cells) {
      Box box = canvas.cell(cell.armIndex()).inset(20, 30, 20, 14);
      canvas.title(box, box.width() + 20, ArmStyles.name(cell));
      AffineTransform onto = new AffineTransform(zoom, 0, 0, zoom, box.centre(), box.top() + 20);
      onto.translate(-bounds.getCenterX(), -bounds.getMinY());
      List<Point2D> nodes = places.stream().map(place -> onto.transform(place, null)).toList();
      List<String> ids = cell.firstRun().links();
      Values values = Values.tabulate(links, link -> colouring.value.apply(cell.lastFrame(), link));
      links(canvas, curves(nodes), cell, values, colouring.ramp);
      nodes(canvas, nodes);
      if (links <= LABELLED_LINKS) {
        label(new LabelPlacer(canvas, box.inset(-18, -4, -18, -14)), nodes, ids, values);
      }
    }
    colouring.ramp.key(canvas, canvas.footer(52).inset(290, 6, 290, 36));
    String caption =
        " at the end of the first run. Bottlenecks are thick and slack links thin; values past the key take its end colours. Names are shown where there is room.";
    return new Figure(
        prefix + "map-" + colouring.file, colouring.ramp.scale().name() + caption, canvas);
  }

  /** The first link between two nodes is straight, and each further one bends a little more. */
  private List<QuadCurve2D> curves(List<Point2D> nodes) {
    Map<List<Point2D>, Integer> parallel = new HashMap<>();
    List<QuadCurve2D> curves = new ArrayList<>();
    for (MapLayout.Ends ends : layout.ends()) {
      Point2D a = nodes.get(Math.min(ends.from(), ends.to()));
      Point2D b = nodes.get(Math.max(ends.from(), ends.to()));
      int earlier = parallel.merge(List.of(a, b), 1, Integer::sum) - 1;
      double bend = (earlier % 2 == 0 ? -earlier : earlier + 1) * 5 / Math.max(1, a.distance(b));
      double x = (a.getX() + b.getX()) / 2 + bend * (b.getY() - a.getY());
      double y = (a.getY() + b.getY()) / 2 - bend * (b.getX() - a.getX());
      curves.add(new QuadCurve2D.Double(a.getX(), a.getY(), x, y, b.getX(), b.getY()));
    }
    return curves;
  }

  private void links(
      Canvas canvas, List<QuadCurve2D> curves, ArmResults cell, Values values, ColourRamp ramp) {
    Map<SeriesStyle, Path2D> shared = new LinkedHashMap<>();
    for (int link = 0; link < links; link++) {
      String colour = ramp.colour(values.get(link));
      double width = cell.lastFrame().isTight(link) ? 3.6 : 1.6;
      if (links <= NAMED_LINKS) {
        String tip =
            cell.firstRun().links().get(link) + ": " + ReportText.percent(values.get(link));
        canvas.shape(curves.get(link), "", SeriesStyle.solid(colour, width), tip);
      } else {
        SeriesStyle thin = SeriesStyle.solid(colour, width / 2.5);
        shared.computeIfAbsent(thin, key -> new Path2D.Float()).append(curves.get(link), false);
      }
    }
    shared.forEach((style, path) -> canvas.stroke(path, style));
  }

  private void nodes(Canvas canvas, List<Point2D> nodes) {
    double r = nodes.size() < 100 ? 2.6 : 1.4;
    for (int i = 0; nodes.size() <= NAMED_LINKS && i < nodes.size(); i++) {
      Point2D at = nodes.get(i);
      Shape ring = new Ellipse2D.Double(at.getX() - r, at.getY() - r, 2 * r, 2 * r);
      canvas.shape(ring, SeriesStyle.WHITE, RING, layout.nodes().get(i).id());
    }
  }

  /** Names the nodes, then the links by falling value. A name must not hide all of its link. */
  private void label(LabelPlacer labels, List<Point2D> nodes, List<String> ids, Values values) {
    List<QuadCurve2D> curves = curves(nodes);
    nodes.forEach(node -> labels.avoid(node, 3));
    for (int node = 0; node < nodes.size(); node++) {
      labels.beside(nodes.get(node), layout.nodes().get(node).id());
    }
    Comparator<Integer> order = Comparator.comparingDouble(link -> -values.get(link));
    for (int link : IntStream.range(0, links).boxed().sorted(order).toList()) {
      QuadCurve2D curve = curves.get(link);
      String value = links <= MANY_LINKS ? " " + Math.round(values.get(link)) + "%" : "";
      String text = ids.get(link) + value;
      Rectangle2D span = new Line2D.Double(curve.getP1(), curve.getP2()).getBounds2D();
      if (span.getWidth() > Label.widthOf(text) + 16 || span.getHeight() > 32) {
        labels.on(Stream.of(0.5, 0.35, 0.65).map(t -> along(curve, t)), text);
      } else if (links <= MANY_LINKS) {
        labels.beside(along(curve, 0.5), text);
      }
    }
  }

  private static Point2D along(QuadCurve2D curve, double t) {
    double u = 1 - t;
    return new Point2D.Double(
        u * (u * curve.getX1() + 2 * t * curve.getCtrlX()) + t * t * curve.getX2(),
        u * (u * curve.getY1() + 2 * t * curve.getCtrlY()) + t * t * curve.getY2());
  }
}
