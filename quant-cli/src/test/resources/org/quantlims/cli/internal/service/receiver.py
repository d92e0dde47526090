"""An MLLP receiver on loopback, from python3-hl7. It prints its port, then some fields of each message as JSON."""
import asyncio
import json

from hl7.mllp import start_hl7_server

FIELDS = [
    "MSH.F10", "OBR.F3",
    "OBX1.F2", "OBX1.F3.R1.C1", "OBX1.F5", "OBX1.F6.R1.C1", "OBX1.F11",
    "OBX2.F2", "OBX2.F5.R1.C1", "OBX2.F5.R1.C2", "OBX2.F11",
    "PID.F3", "OBR.F2", "OBR.F7", "OBR.F25", "OBX1.F14", "OBX1.F19", "SPM.F4.R1.C1", "SPM.F4.R1.C3",
]


async def receive(reader, writer):
    message = await reader.readmessage()
    print(json.dumps([str(message[field]) for field in FIELDS]), flush=True)
    writer.writemessage(message.create_ack())
    await writer.drain()
    writer.close()


async def main():
    async with await start_hl7_server(receive, host="127.0.0.1", port=0, encoding="utf-8") as server:
        print(server.sockets[0].getsockname()[1], flush=True)
        await server.serve_forever()


asyncio.run(main())
