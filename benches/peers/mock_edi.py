"""Checks a file with mock-edi and builds its 997s. Prints the CPU seconds that this took, without start-up."""

import sys
import time
from pathlib import Path

from mockedi import ack, validate, x12  # type: ignore[import-not-found]

start = time.process_time()
interchange = x12.parse(Path(sys.argv[1]).read_text())
report = validate.validate(interchange)
answers = [ack.functional_acknowledgment(*group) for group in ack.group_reports(interchange, report)]
if not answers:
    sys.exit("mock-edi found no group")
print(time.process_time() - start)
