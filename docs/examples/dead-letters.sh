#!/bin/sh
# Lists each refused record: its headers, which hold the reason and the origin, then a tab and its value.
kcat -C -e -q -b "${KAFKA:-127.0.0.1:9092}" -t groundswell.dead-letters -f '%h\t%s\n'
