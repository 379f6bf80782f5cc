/** Events and their JSON form. */
@NullMarked
package io.jumpwatch.schemas.event;

import org.jspecify.annotations.NullMarked;
