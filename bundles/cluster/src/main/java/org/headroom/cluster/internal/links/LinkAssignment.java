package org.headroom.cluster.internal.links;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.headroom.controller.ValueCodec;

/** Which part owns each link. Within a part, links keep the order that they have in the whole. */
final class LinkAssignment {
  private final int[] owners;
  private final int[] numbers;
  private final int[][] links;

  LinkAssignment(int parts, int[] owners) {
    this.owners = owners;
    numbers = new int[owners.length];
    int[] sizes = new int[parts];
    for (int link = 0; link < owners.length; link++) {
      numbers[link] = sizes[owners[link]]++;
    }
    links = new int[parts][];
    Arrays.setAll(links, part -> new int[sizes[part]]);
    for (int link = 0; link < owners.length; link++) {
      links[owners[link]][numbers[link]] = link;
    }
  }

  static LinkAssignment read(DataInput in) throws IOException {
    return new LinkAssignment(in.readInt(), ValueCodec.readInts(in));
  }

  static void write(DataOutput out, LinkAssignment assignment) throws IOException {
    out.writeInt(assignment.parts());
    ValueCodec.writeInts(out, assignment.owners);
  }

  int parts() {
    return links.length;
  }

  int linkCount() {
    return owners.length;
  }

  int owner(int position) {
    return owners[position];
  }

  /** The number that a link of the whole network has in its part. */
  int number(int position) {
    return numbers[position];
  }

  /** The positions of a part's links in the whole network. */
  int[] links(int part) {
    return links[part];
  }
}
