#!/bin/sh
echo '{"source": "ann", "target": "bob"}' | kcat -P -b "${KAFKA:-127.0.0.1:9092}" -t groundswell.edges
