package io.groundswell.connectors.format.profile;

import io.groundswell.serdes.mapping.FieldPath;
import java.util.List;
import java.util.stream.Stream;

/** The table of known shapes. To teach Groundswell the export of another tool, add a row here. */
public final class Shapes {
    /** The first shape that fits is taken, so a strict one goes before a lenient one. */
    private static final List<Shape> KNOWN = List.of(
            Shape.of(
                    "Stack Exchange",
                    "CreationDate PostTypeId/OwnerUserId/ViewCount/AnswerCount/question_id",
                    "time=CreationDate authors=OwnerDisplayName/owner.display_name"),
            Shape.of("Reddit", "subreddit created_utc", "time=created_utc source=subreddit"),
            Shape.of(
                    "Reddit",
                    "data.subreddit data.created_utc",
                    "id=data.name/data.id time=data.created_utc title=data.title text=data.selftext text=data.body"
                            + " url=data.url source=data.subreddit authors=data.author"),
            Shape.of(
                    "New York Times",
                    "pub_date headline.main",
                    "id=_id title=headline.main url=web_url concepts=keywords.value authors=byline.original"),
            Shape.of(
                    "New York Times",
                    "des_facet published_date",
                    "time=published_date concepts=des_facet entities=per_facet entities=org_facet entities=geo_facet authors=byline"),
            Shape.of("NewsAPI", "publishedAt source.name urlToImage", "source=source.name"),
            Shape.of(
                    "Guardian",
                    "webTitle webPublicationDate",
                    "time=webPublicationDate title=webTitle url=webUrl concepts=tags.webTitle authors=fields.byline"
                            + " text=fields.bodyText/fields.body/fields.trailText"),
            Shape.of(
                    "Twitter v1",
                    "entities.hashtags id_str/full_text/entities.user_mentions/entities.hashtags.text",
                    "id=id_str concepts=entities.hashtags.text concepts=extended_tweet.entities.hashtags.text"
                            + " entities=entities.symbols.text authors=user.screen_name"
                            + " text=extended_tweet.full_text text=full_text text=text"),
            Shape.of(
                    "Twitter archive",
                    "tweet.full_text tweet.id_str",
                    "id=tweet.id_str time=tweet.created_at text=tweet.full_text concepts=tweet.entities.hashtags.text"),
            Shape.of(
                    "Twitter v2",
                    "edit_history_tweet_ids/entities.hashtags/entities.urls/entities.mentions/entities.annotations/entities.cashtags",
                    "concepts=entities.hashtags.tag entities=entities.annotations.normalized_text authors=author.username/author_id"),
            Shape.of("Mastodon", "account.acct content", "concepts=tags.name authors=account.acct"),
            Shape.of(
                    "Bluesky",
                    "uri record.text record.createdAt",
                    "id=uri time=record.createdAt text=record.text authors=author.handle concepts=record.facets.features.tag"),
            Shape.of(
                    "OpenAlex",
                    "display_name publication_date",
                    "time=publication_date title=title/display_name url=doi source=primary_location.source.display_name"
                            + " concepts=concepts.display_name/topics.display_name/keywords.display_name"
                            + " authors=authorships.author.display_name"),
            Shape.of(
                    "Crossref",
                    "DOI issued.date-parts/published.date-parts/created.date-parts",
                    "id=DOI time=published time=issued time=created source=container-title/publisher concepts=subject"),
            Shape.of(
                    "Scopus",
                    "Year Source_title",
                    "time=Year source=Source_title concepts=Author_Keywords concepts=Index_Keywords"),
            Shape.of(
                    "Web of Science",
                    "Article_Title Publication_Year",
                    "time=Publication_Year title=Article_Title source=Source_Title concepts=Author_Keywords concepts=Keywords_Plus"),
            Shape.of("Neo4j", "*:START_ID* *:END_ID*", "source=*:START_ID* target=*:END_ID* weight=*weight:*"),
            Shape.of("Neo4j", "_start _end _type", "source=_start target=_end"),
            Shape.of(
                    "NodeXL",
                    "Vertex_1 Vertex_2",
                    "source=Vertex_1 target=Vertex_2 weight=Edge_Weight time=Relationship_Date_(UTC)"),
            Shape.of("Gephi", "Source Target Type Id/Label", "source=Source target=Target"),
            Shape.of("Cytoscape", "source interaction target", "source=source target=target"),
            Shape.of(
                    "Cytoscape", "data.source data.target", "source=data.source target=data.target weight=data.weight"),
            Shape.of("SocioPatterns", "t/time/timestamp i j", "source=i target=j time=t"),
            Shape.of("Zeek", "id.orig_h id.resp_h", "source=id.orig_h target=id.resp_h"),
            Shape.of(
                    "transactions",
                    "sender/payer/nameOrig receiver/recipient/payee/beneficiary/nameDest amount",
                    "source=sender/payer/nameOrig target=receiver/recipient/payee/beneficiary/nameDest weight=amount"),
            Shape.of(
                    "e-mail log",
                    "from/sender/sender_address to/recipient/recipients/recipient_address subject/cc/message_id",
                    "source=from/sender/sender_address target=to/recipient/recipients/recipient_address"),
            Shape.of("", "u v w/weight/t/time/timestamp/key", "source=u target=v weight=w time=t"));

    /** Words for the two ends of an edge. Both may have the same noun before or after them, as in from_user and to_user. */
    private static final String ENDS = "source:target source:destination source:dest src:dst src:dest from:to"
            + " sender:receiver sender:recipient sender:recipients origin:destination origin:dest orig:dest"
            + " follower:followee follower:followed follower:following citing:cited caller:callee payer:payee"
            + " parent:child head:tail buyer:seller exporter:importer employee:manager user:friend ego:alter";

    /** These tell the ends apart only beside a noun, as in start_node and end_node, or user1 and user2. */
    private static final String ENDS_OF_NOUNS = "start:end 1:2 a:b";

    private static final String NOUNS =
            "id name node nodeid vertex user userid username person account accountid address"
                    + " addr ip host email url page domain station stationid stationname airport city country subreddit paper"
                    + " author actor character protein gene entity item word";

    private static final List<Shape> ALL =
            Stream.concat(KNOWN.stream(), pairsOfEnds()).toList();

    private Shapes() {}

    private static Stream<Shape> pairsOfEnds() {
        Stream<String> withNouns = Stream.of((ENDS + " " + ENDS_OF_NOUNS).split(" ", -1))
                .flatMap(pair -> Stream.of(NOUNS.split(" ", -1))
                        .flatMap(noun ->
                                Stream.of(pair.replace(":", noun + ":") + noun, noun + pair.replace(":", ":" + noun))));
        return Stream.concat(Stream.of(ENDS.split(" ", -1)), withNouns).map(pair -> {
            List<String> ends = List.of(pair.split(":", -1));
            return new Shape(
                    "", ends, List.of(new FieldPath("source", ends.get(0)), new FieldPath("target", ends.get(1))));
        });
    }

    /** The shapes that a file has, the best first. */
    static Stream<Shape> of(Profile profile) {
        return ALL.stream().filter(shape -> shape.fits(profile));
    }

    /** Whether the header is that of a known export of documents. */
    public static boolean namesDocuments(List<String> header) {
        Profile profile = Profile.ofRows(header, List.of());
        return KNOWN.stream().anyMatch(shape -> !shape.holdsEdges() && shape.fits(profile));
    }

    /** The headings of the source and the target, if the header is that of a known table of edges. Otherwise empty. */
    static List<String> ends(List<String> header) {
        Profile profile = Profile.ofRows(header, List.of());
        return of(profile)
                .filter(Shape::holdsEdges)
                .limit(1)
                .flatMap(shape -> shape.pathsIn(profile).stream())
                .filter(path -> path.field().equals("source") || path.field().equals("target"))
                .map(FieldPath::path)
                .toList();
    }
}
