"""Runs a command beside a mock of OpenAI's chat completions. An answer has 12 tokens in and 20 out."""

import json
import os
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer


class Provider(BaseHTTPRequestHandler):
    def do_POST(self):
        call = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        choice = {"finish_reason": "stop", "message": {"role": "assistant", "content": f"{call['model']} answers."}}
        usage = {"prompt_tokens": 12, "completion_tokens": 20, "total_tokens": 32}
        answer = {"id": "1", "created": 1, "model": call["model"], "choices": [choice], "usage": usage}
        self.send_response_only(200)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(answer).encode())


server = HTTPServer(("127.0.0.1", 0), Provider)
threading.Thread(target=server.serve_forever, daemon=True).start()
os.environ.update(OPENAI_BASE_URL=f"http://127.0.0.1:{server.server_port}/v1", OPENAI_API_KEY="none", no_proxy="127.0.0.1")
sys.exit(subprocess.call(sys.argv[1:]))
