config: ppl.yaml
tests:
  - name: a request of over two seconds is slow
    query: slow
    records:
      - {service: search, trace_id: a1, duration_ms: 2000}
      - {service: search, trace_id: b2, duration_ms: 2001}
    expect:
      - {service: search, trace_id: b2, duration_ms: 2001}

  - name: the owner hears of a service that is out of memory
    query: out-of-memory
    records:
      - {service: checkout, message: "java.lang.OutOfMemoryError: Java heap space"}
      - 'service=search message="cache is warm"'
    expect:
      - {service: checkout, team: payments}

  - name: three errors in a minute are a burst
    query: error-burst
    records:
      - {ts: 2026-03-01T10:00:05Z, service: checkout, status: 500}
      - {ts: 2026-03-01T10:00:20Z, service: checkout, status: 503}
      - {ts: 2026-03-01T10:00:59Z, service: checkout, status: 503}
    expect:
      - {window_start: 2026-03-01T10:00:00Z, service: checkout, errors: 3}

  - name: three errors in two minutes are none
    query: error-burst
    records:
      - {ts: 2026-03-01T10:00:05Z, service: checkout, status: 500}
      - {ts: 2026-03-01T10:00:20Z, service: checkout, status: 503}
      - {ts: 2026-03-01T10:01:00Z, service: checkout, status: 503}
    expect: []
