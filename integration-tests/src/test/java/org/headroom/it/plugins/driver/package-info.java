/** The test code that runs as a bundle in the container. */
package org.headroom.it.plugins.driver;
