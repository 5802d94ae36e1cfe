package org.headroom.api.service;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.osgi.service.component.annotations.ComponentPropertyType;

/**
 * Names the service that a factory component provides. Its settings are those of the Metatype
 * definition that the component designates, and that definition's description is its summary.
 */
@ComponentPropertyType
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Provides {
  /** Makes the service properties {@code headroom.name} and so on. */
  String PREFIX_ = "headroom.";

  /** What users call it, as in {@code --policy NAME}. */
  String name();

  /** The name {@code default} stands for the service of a kind with the highest rank. */
  int rank() default 0;

  /** Whether it can run on a part of a network, using {@link org.headroom.api.Peers}. */
  boolean partitioned() default false;

  /**
   * Settings that earlier versions had. They are ignored wherever they are named, so that stored
   * networks, settings files and results still open.
   */
  String[] retired() default {};

  /**
   * The name of a service of the same kind whose settings this one takes too. {@link
   * Context#factory} passes them on to it. A simulator that wraps {@code queue} thus plays all
   * conditions.
   */
  String wraps() default "";

  /** The attributes of flows and links that it reads. A slip of one in a file is then refused. */
  String[] attributes() default {};
}
