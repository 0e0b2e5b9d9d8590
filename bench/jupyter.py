"""Times requests to kernels through jupyter_client, for the suite in kernel.go.

Each line of input is a JSON request, and each line of output its answer.
"""

import json
import subprocess
import sys
import time

from jupyter_client import KernelManager

PATIENCE = 600
kernels = {}


def stop(name):
    manager, client = kernels.pop(name)
    client.stop_channels()
    manager.shutdown_kernel()


def start(name, _):
    manager = KernelManager(kernel_name=name)
    manager.start_kernel(stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    client = manager.client()
    client.start_channels()
    kernels[name] = manager, client
    client.kernel_info(reply=True, timeout=PATIENCE)
    return ""


def execute(name, code):
    """Returns the cell's text, when both its reply and its idle message have come."""
    text = []

    def collect(message):
        content = message["content"]
        text.append(content.get("text", "") + content.get("data", {}).get("text/plain", ""))

    reply = kernels[name][1].execute_interactive(code, output_hook=collect, timeout=PATIENCE)["content"]
    if reply["status"] != "ok":
        sys.exit(code + "\n" + "\n".join(reply.get("traceback", [])))
    return "".join(text)


def complete(name, code):
    return " ".join(kernels[name][1].complete(code, reply=True, timeout=PATIENCE)["content"]["matches"])


try:
    for line in sys.stdin:
        request = json.loads(line)
        operation, name = request["Operation"], request["Kernel"]
        if operation == "start" and name in kernels:
            stop(name)
        began = time.perf_counter_ns()
        text = {"start": start, "execute": execute, "complete": complete}[operation](name, request["Code"])
        took = time.perf_counter_ns() - began
        if operation == "start":
            kernels[name][1].wait_for_ready(timeout=PATIENCE)
        print(json.dumps({"Took": took, "Text": text}), flush=True)
finally:
    for name in list(kernels):
        stop(name)
