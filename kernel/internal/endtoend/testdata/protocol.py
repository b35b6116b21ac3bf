"""Drives the installed dqrepl kernel through jupyter_client. TestJupyterClient runs it."""

import os
import signal
import subprocess
import sys
import tempfile
import unittest

from jupyter_client import BlockingKernelClient, KernelManager

PATIENCE = 60
ENDLESS = 'print("started"); while true { y = 1 }'


class Protocol(unittest.TestCase):
    def start(self, **settings):
        self.manager = KernelManager(kernel_name="dqrepl", **settings)
        self.manager.start_kernel(stderr=subprocess.DEVNULL)
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.client = self.connect()

    def connect(self):
        client = BlockingKernelClient(connection_file=self.manager.connection_file)
        client.load_connection_file()
        client.start_channels(hb=False)
        self.addCleanup(client.stop_channels)
        return client

    def reply(self, request, client=None):
        while True:
            message = (client or self.client).get_shell_msg(timeout=PATIENCE)
            if message["parent_header"]["msg_id"] == request:
                return message["content"]

    def published(self, request, client=None):
        """Yields what a request causes on iopub, up to its idle."""
        while True:
            message = (client or self.client).get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                if message["content"].get("execution_state") == "idle":
                    return
                yield message

    def first(self, msg_type, request, client=None):
        return next(m["content"] for m in self.published(request, client) if m["msg_type"] == msg_type)

    def value(self, code):
        return self.first("execute_result", self.client.execute(code))["data"]["text/plain"]

    def test_first_cell_keeps_its_output(self):
        for _ in range(3):
            self.start()
            self.assertEqual(self.value("i*j"), "k")

    def test_ipc_and_restart(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.start(transport="ipc", ip=os.path.join(folder.name, "kernel"))
        for killed in (False, True):
            self.assertEqual(self.value("x = 7; x"), "7")
            self.manager.restart_kernel(now=killed)
            self.client.wait_for_ready(PATIENCE)
            reply = self.reply(self.client.execute("x"))
            self.assertEqual((reply["status"], reply["execution_count"]), ("error", 1))

    def test_requests(self):
        self.start()
        client = self.client
        self.assertEqual(self.reply(client.kernel_info())["language_info"]["name"], "dqrepl")
        reply = self.reply(client.execute("zigzag = 6", user_expressions={"x": "7 zigzag"}))
        self.assertEqual(reply["user_expressions"]["x"]["data"]["text/plain"], "42")
        code = '"😀"; zig'
        reply = self.reply(client.complete(code))
        self.assertEqual((reply["matches"], code[reply["cursor_start"] : reply["cursor_end"]]), (["zigzag"], "zig"))
        self.assertIn("lquo", self.reply(client.inspect("lquo"))["data"]["text/plain"])
        self.assertEqual(self.reply(client.is_complete("(t +"))["status"], "incomplete")
        self.assertEqual(self.reply(client.history())["history"], [[1, 1, "zigzag = 6"]])
        self.assertEqual(self.reply(client.comm_info())["comms"], {})

    def test_interrupts(self):
        self.start()
        heart = self.manager.connect_hb()
        self.addCleanup(heart.close)
        for interrupt in (self.manager.interrupt_kernel, lambda: self.manager.signal_kernel(signal.SIGINT)):
            running, waiting = self.client.execute("x = 7; " + ENDLESS), self.client.execute("x = 8")
            self.first("stream", running)
            heart.send(b"ping")
            self.assertTrue(heart.poll(1000 * PATIENCE) and heart.recv() == b"ping")
            interrupt()
            self.assertEqual(self.reply(running)["ename"], "KeyboardInterrupt")
            self.assertEqual(self.reply(waiting)["status"], "aborted")
            self.assertEqual(self.value("x"), "7")

    def test_progress_is_one_display(self):
        self.start()
        running = self.client.execute(ENDLESS)
        display = self.first("display_data", running)["transient"]
        self.assertEqual(self.first("update_display_data", running)["transient"], display)

    def test_million_lines(self):
        self.start()
        messages = list(self.published(self.client.execute("for n in 1..1000000 { print(n) }")))
        text = "".join(m["content"].get("text", "") for m in messages)
        self.assertLess(len(messages), 1000)
        self.assertLess(len(text), 100_000)
        self.assertTrue(text.endswith("\n1000000\n"))

    def test_second_client(self):
        self.start()
        self.assertEqual(self.value("x = 7; x"), "7")
        other = self.connect()
        other.wait_for_ready(PATIENCE)
        request = other.execute("x + 1")
        self.assertEqual(self.reply(request, other)["status"], "ok")
        for client in (self.client, other):
            self.assertEqual(self.first("execute_result", request, client)["data"]["text/plain"], "8")

    def test_wrong_key_runs_nothing(self):
        self.start()
        session = self.client.session
        self.assertEqual(self.value("x = 7; x"), "7")
        key, session.key = session.key, b"another key"
        self.client.execute("x = 8")
        session.key = key
        self.assertEqual(self.value("x"), "7")

    def test_kernel_ends_with_its_jupyter(self):
        # The kernel inherits the pipe, so the pipe closes only when the kernel has ended.
        jupyter = (
            "import os; from jupyter_client.manager import start_new_kernel;"
            "running = start_new_kernel(kernel_name='dqrepl'); os.remove(running[0].connection_file); os._exit(0)"
        )
        subprocess.run([sys.executable, "-c", jupyter], stdout=subprocess.PIPE, timeout=PATIENCE, check=True)


if __name__ == "__main__":
    unittest.main()
