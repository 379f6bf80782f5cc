/** The HTTP server, who may reach it, and the ports that the program listens on. */
@NullMarked
package io.jumpwatch.web;

import org.jspecify.annotations.NullMarked;
