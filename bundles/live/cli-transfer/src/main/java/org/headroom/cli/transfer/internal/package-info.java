/**
 * The commands that move bytes over TCP. The sender opens with a {@link TransferHeader} and then
 * sends raw bytes; the receiver answers each read with its total so far, from which the sender
 * derives goodput and the congestion bit.
 */
@NullMarked
package org.headroom.cli.transfer.internal;

import org.jspecify.annotations.NullMarked;
