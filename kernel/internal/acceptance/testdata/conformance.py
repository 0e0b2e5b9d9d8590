"""Jupyter's test suite for kernels, and what else only jupyter_client and libzmq can show."""

import os
import signal
import tempfile
import unittest

import jupyter_kernel_test
from jupyter_client import KernelManager

PATIENCE = jupyter_kernel_test.TIMEOUT = 300


class Suite(jupyter_kernel_test.KernelTests):
    kernel_name = "hasse"
    language_name = "go"
    file_extension = ".go"
    code_hello_world = 'fmt.Println("hello, world")'
    code_stderr = 'fmt.Fprintln(os.Stderr, "oh no")'
    completion_samples = [{"text": "strings.ToUpperS", "matches": ["ToUpperSpecial"]}]
    complete_code_samples = ["1", "x := 3", "func f() {\n}"]
    incomplete_code_samples = ["func f() {", "x := []int{1,", "`raw"]
    invalid_code_samples = ["x := )"]
    code_page_something = "?nt.GF"
    code_generate_error = 'panic("as asked")'
    code_execute_result = [{"code": "1+2+3", "result": "6"}, {"code": "6*7", "result": "42"}]
    code_display_data = [{"code": 'display.Show(display.HTML("<b>x</b>"))', "mime": "text/html"}]
    code_history_pattern = "1?2*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "nt.GF"

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        # A first build is slow and shows a progress bar, and the suite expects neither.
        cls.kc.execute_interactive("0", silent=True, timeout=PATIENCE)

    # The suite's own deadline is too short for a busy machine.
    def execute_helper(self, code, timeout=PATIENCE, **options):
        return super().execute_helper(code, timeout=timeout, **options)

    def history_helper(self, execute_first, timeout=PATIENCE, **options):
        return super().history_helper(execute_first, timeout=timeout, **options)


class Lifecycle(unittest.TestCase):
    def start(self, **options):
        self.manager = KernelManager(kernel_name="hasse", **options)
        self.manager.start_kernel()
        self.addCleanup(self.manager.shutdown_kernel)
        self.client = self.manager.client()
        self.client.start_channels()
        self.addCleanup(self.client.stop_channels)
        self.client.wait_for_ready(timeout=PATIENCE)

    def run_cell(self, code, on_text=lambda: None, **options):
        text = []

        def collect(message):
            if message["msg_type"] == "execute_result":
                text.append(message["content"]["data"]["text/plain"])
            elif message["msg_type"] == "stream":
                text.append(message["content"]["text"])
                on_text()

        reply = self.client.execute_interactive(code, output_hook=collect, timeout=PATIENCE, **options)
        return reply["content"]["status"], "".join(text)

    def test_interrupt_and_restart(self):
        self.start()
        self.run_cell("kept := 7")
        for press in self.manager.interrupt_kernel, lambda: os.kill(self.manager.provisioner.pid, signal.SIGINT):
            status, _ = self.run_cell('fmt.Println("asleep")\ntime.Sleep(time.Hour)', on_text=press)
            self.assertEqual(status, "error")
            self.assertEqual(self.run_cell("kept"), ("ok", "7"))
        self.assertTrue(self.client.hb_channel.is_beating())
        self.manager.restart_kernel()
        self.client.wait_for_ready(timeout=PATIENCE)
        self.assertEqual(self.run_cell("kept")[0], "error")
        self.assertEqual(self.run_cell("1+1"), ("ok", "2"))

    def test_input_over_ipc(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.start(transport="ipc", ip=os.path.join(folder.name, "k"))
        code = "var n int\nfmt.Scan(&n)\n2*n"
        result = self.run_cell(code, allow_stdin=True, stdin_hook=lambda _: self.client.input("21"))
        self.assertEqual(result, ("ok", "42"))


if __name__ == "__main__":
    unittest.main()
