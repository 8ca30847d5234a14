#!/bin/sh
curl -fsS "${GROUNDSWELL:-http://127.0.0.1:8080}/api/v1/documents" -d '{"id": "d1", "concepts": ["Energy"]}'
