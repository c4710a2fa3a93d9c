#!/bin/sh
# PrairieLearn's entry point: grades the student's answer.txt by the question's tests/rubric.json.
set -eu

cd "${GRADE:-/grade}"
mkdir -p results
if [ ! -f student/answer.txt ]; then
    echo '{"gradable": false, "format_errors": ["The submission has no file answer.txt."]}' >results/results.json
    exit 0
fi

# Should grading fail, there are no results, and PrairieLearn reports that in place of a score.
"${RIGHTMOST:-rightmost}" grade --format prairielearn --max-seconds 0 tests/rubric.json student/answer.txt \
    >results/draft.json
mv results/draft.json results/results.json
