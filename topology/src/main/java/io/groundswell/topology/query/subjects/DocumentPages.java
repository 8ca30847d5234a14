package io.groundswell.topology.query.subjects;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.groundswell.topology.query.documents.DocumentQueries;
import io.groundswell.topology.result.Headline;
import io.groundswell.topology.result.NodeKind;
import io.groundswell.topology.stage.documents.index.IndexView;
import io.groundswell.topology.stage.documents.index.Selection;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists documents newest first, a page at a time. A cursor names the last document of a page, so it holds while documents come and go. */
public record DocumentPages(IndexQueries index, DocumentQueries documents) {
    /**
     * One page.
     *
     * @param total the documents on all pages
     * @param next the cursor of the next page, or null after the last
     */
    public record Page(
            int total, List<Headline> documents, @Nullable String next) {}

    Page page(Selection selection, @Nullable String cursor, int limit) {
        List<IndexView.Dated> found = index.newest(selection, cursor == null ? null : decode(cursor), limit + 1);
        List<IndexView.Dated> page = found.subList(0, Math.min(limit, found.size()));
        return new Page(
                index.count(selection),
                documents.headlines(page.stream().map(dated -> NodeKind.DOCUMENT.id(dated.id()))),
                found.size() > limit ? encode(page.get(limit - 1)) : null);
    }

    private static String encode(IndexView.Dated last) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString((last.timeMillis() + " " + last.id()).getBytes(UTF_8));
    }

    private static IndexView.Dated decode(String cursor) {
        try {
            String text = new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
            int space = Math.max(0, text.indexOf(' '));
            return new IndexView.Dated(text.substring(space).stripLeading(), Long.parseLong(text.substring(0, space)));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("cursor must be the next of an earlier answer, or be left out", e);
        }
    }
}
