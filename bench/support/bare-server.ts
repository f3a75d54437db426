// The baseline for small files: it inserts each request's body, and answers.
import http from "node:http";
import type net from "node:net";
import { buffer } from "node:stream/consumers";
import pg from "pg";

const pool = new pg.Pool({ connectionString: process.argv[2], max: 16 });
const server = http.createServer(async (request, response) => {
  const { rows } = await pool.query("INSERT INTO baseline (data) VALUES ($1) RETURNING id", [await buffer(request)]);
  response.writeHead(201).end(JSON.stringify(rows[0]));
});
server.listen(0, "127.0.0.1", () => process.send!((server.address() as net.AddressInfo).port));
