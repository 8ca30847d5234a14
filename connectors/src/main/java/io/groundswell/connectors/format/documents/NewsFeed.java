package io.groundswell.connectors.format.documents;

import io.groundswell.connectors.format.Dialect;
import io.groundswell.connectors.format.DocumentIds;
import io.groundswell.connectors.format.EventReader;
import io.groundswell.connectors.format.text.FileStart;
import io.groundswell.connectors.format.text.SizeLimitedStream;
import io.groundswell.connectors.format.text.UnreadableContent;
import io.groundswell.serdes.event.Document;
import io.groundswell.serdes.event.Event;
import io.groundswell.serdes.event.Events;
import io.groundswell.serdes.event.InvalidEvent;
import io.groundswell.serdes.event.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.ListIterator;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A news feed. It is small, so it is read whole, and its items are then given out one by one. */
abstract class NewsFeed implements Dialect {
    private static final long MAX_BYTES = 32 << 20;

    /** An item takes a few kilobytes of heap, however short it is in the file. */
    private static final int MOST_ITEMS = 50_000;

    private final String kind;
    private String remark = "";

    NewsFeed(String kind) {
        this.kind = kind;
    }

    /** Parses the whole feed once, so that what is no feed is refused before it is announced as one. */
    final Dialect checked(FileStart start) {
        try {
            long relative = items(new SizeLimitedStream(start.whole(), MAX_BYTES, "a feed")).stream()
                    .filter(item -> Links.isRelative(item.get().url()))
                    .count();
            if (relative > 0) {
                remark = ", with links that stay relative (" + relative
                        + ") because it names no address of its own: read it by its URL";
            }
            return this;
        } catch (IOException e) {
            throw new UnreadableContent(
                    "the feed cannot be read: " + InvalidEvent.printable(String.valueOf(e.getMessage()), 160));
        }
    }

    @Override
    public String description() {
        return kind + remark;
    }

    /**
     * Parses the feed. Each item is converted only when its supplier is called, so a bad item does not affect the
     * others.
     */
    abstract List<Supplier<Document>> items(InputStream content) throws IOException;

    @Override
    public boolean readsStreams() {
        return false;
    }

    @Override
    public EventReader open(InputStream content) throws IOException {
        ListIterator<Supplier<Document>> items =
                items(new SizeLimitedStream(content, MAX_BYTES, "a feed")).listIterator();
        return new EventReader() {
            @Override
            public @Nullable Event next() {
                try {
                    return items.hasNext() ? Events.checked(items.next().get()) : null;
                } catch (InvalidEvent e) {
                    throw e.at("item " + items.nextIndex());
                }
            }

            @Override
            public long line() {
                return 0;
            }
        };
    }

    /**
     * The id of an item's document. The item's own id is kept if it is a URI, since no other feed uses that. Any other
     * id is hashed together with the feed's name. An item with no id gets a hash of its link and title.
     */
    static String id(@Nullable String feed, @Nullable String own, @Nullable String link, @Nullable String title) {
        if (own != null && own.length() <= Limits.ID_LENGTH && own.strip().matches("(?i)(https?://|tag:|urn:)\\S+")) {
            return own;
        }
        return own == null || own.isBlank()
                ? DocumentIds.of(Objects.toString(link, ""), Objects.toString(title, ""))
                : DocumentIds.of(Objects.toString(feed, ""), own);
    }

    static void refuseTooMany(int items) {
        if (items > MOST_ITEMS) {
            throw new UnreadableContent(
                    "the feed has " + items + " items, over the limit of " + MOST_ITEMS + ": split it");
        }
    }
}
