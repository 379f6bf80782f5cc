/** Carries alerts from the event topics to webhooks, chat and PagerDuty. */
@NullMarked
package io.jumpwatch.live.notify;

import org.jspecify.annotations.NullMarked;
