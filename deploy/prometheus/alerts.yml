# After a change: promtool test rules alerts.test.yml
#
# Where a rate's `for` is longer than its window, one burst cannot raise the alert.
groups:
  - name: instrument-bridge
    rules:
      - alert: BridgeDown
        expr: up{job="instrument-bridge"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: The bridge at {{ $labels.instance }} does not answer.
          description: >-
            Check the box's power and network, then `systemctl status instrument-bridge` and the
            log. Instruments keep running on their last setpoints.

      - alert: BridgeNotScraped
        expr: absent(up{job="instrument-bridge"})
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Prometheus knows of no bridge.
          description: Check targets.yml, and that the scrape job is named instrument-bridge.

      - alert: BridgeRestarting
        expr: changes(process_start_time_seconds{job="instrument-bridge"}[30m]) >= 3
        labels: {severity: warning}
        annotations:
          summary: The bridge at {{ $labels.instance }} keeps restarting.
          description: >-
            Check the log just before each start for an error, the watchdog or a lack of memory.

      - alert: BridgeDeviceDown
        expr: (bridge_device_up == 0) * on (job, instance, device) group_left (link) bridge_device_info
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.device }} on {{ $labels.link }} does not answer."
          description: >-
            Check the instrument's power, cable, address and line settings. If the link's other
            devices are down too, check the adapter or terminal server. The bridge's page gives
            the reason.

      - alert: BridgeAlarmUnattended
        # A device that is down has its own alert.
        expr: bridge_alarms_unattended > 0 and bridge_device_up == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.device }} has an alarm that nobody has acknowledged."
          description: >-
            Check the alarm on the bridge's page or with `instrument-bridge alarms`, then
            acknowledge or shelve it.

      - alert: BridgeTimeouts
        # A device that is down has its own alert; one that comes and goes is caught here.
        expr: >-
          sum without (result) (rate(bridge_requests_total{result="timeout"}[5m]))
          / sum without (result) (rate(bridge_requests_total[5m])) > 0.02
          and max_over_time(bridge_device_up[2m]) == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of requests to {{ $labels.device }} time out."
          description: >-
            Check the connectors and the network, and compare the device's timeout with its
            latency on the dashboard.

      - alert: BridgeGarbledReplies
        expr: >-
          sum without (result) (rate(bridge_requests_total{result="garbled"}[5m]))
          / sum without (result) (rate(bridge_requests_total[5m])) > 0.01
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of replies from {{ $labels.device }} are garbled."
          description: >-
            Check baud rate and parity, shielding and RS-485 termination, and that no two devices
            share an address. `instrument-bridge trace` shows the bytes.

      - alert: BridgeLinkSaturated
        expr: rate(bridge_link_busy_seconds_total[5m]) > 0.9
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.link }} is busy {{ $value | humanizePercentage }} of the time."
          description: >-
            Check the poll rates of its devices with `instrument-bridge check`. Poll less often,
            raise the baud rate, or move devices to another link.

      - alert: BridgePollOverruns
        expr: >-
          rate(bridge_poll_overruns_total[5m])
          / (rate(bridge_poll_overruns_total[5m]) + rate(bridge_poll_lag_seconds_count[5m])) > 0.02
          and bridge_device_up == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of polls of {{ $labels.device }} are skipped."
          description: >-
            Check the link's load and the event loop's lag on the dashboard. Values are true, but
            come less often than configured.

      - alert: BridgeOverloaded
        expr: histogram_quantile(0.9, rate(bridge_event_loop_lag_seconds_bucket[5m])) > 0.1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The bridge at {{ $labels.instance }} runs its timers late.
          description: >-
            Check the box's CPU, its swap and any CPU limit. If the bridge itself fills a core,
            split its links over two bridges.

      - alert: BridgeWritesFailing
        expr: increase(bridge_writes_total{outcome=~"refused|offline|unknown"}[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: A write to {{ $labels.device }} through {{ $labels.source }} ended as {{ $labels.outcome }}.
          description: >-
            Check the audit log on the bridge's page for the point and the reason. After
            `unknown`, check the instrument: it may have taken the value.

      - alert: BridgeWritesRejected
        # One is a typing mistake. Many are a client that is set up wrongly.
        expr: increase(bridge_writes_total{outcome=~"denied|invalid"}[10m]) > 5
        labels: {severity: warning}
        annotations:
          summary: Writes to {{ $labels.device }} through {{ $labels.source }} keep ending as {{ $labels.outcome }}.
          description: >-
            Check the audit log on the bridge's page for who writes what, then the caller's
            access and the point's limits. Nothing was sent to the instrument.

      - alert: BridgeBrokerAway
        expr: bridge_mqtt_connected == 0 and bridge_mqtt_configured == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: The bridge at {{ $labels.instance }} has no MQTT broker.
          description: >-
            Check the broker and the network. The log names a refused login or certificate.

      - alert: BridgeMqttLagging
        # A broker that is away has its own alert.
        expr: bridge_mqtt_lag_seconds > 5 and bridge_mqtt_connected == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: MQTT values from {{ $labels.instance }} are {{ $value | humanizeDuration }} old.
          description: >-
            Check the uplink and the broker's limits against the rate of messages. Add deadbands,
            poll less often, or set mqtt.catch_up to live_first.

      - alert: BridgeBufferFilling
        expr: bridge_mqtt_buffer_bytes / (bridge_mqtt_buffer_limit_bytes > 0) > 0.5
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: The MQTT buffer at {{ $labels.instance }} is {{ $value | humanizePercentage }} full.
          description: >-
            Check that the broker is there and keeps up, or raise mqtt.buffer. Once it is full,
            the oldest messages are lost.

      - alert: BridgeBufferDropping
        expr: increase(bridge_mqtt_dropped_messages_total[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: The bridge at {{ $labels.instance }} loses MQTT messages.
          description: >-
            Check the broker, the size of mqtt.buffer and the free space under data_dir. At QoS 0
            nothing is kept through an outage.

      - alert: BridgeQueueDropping
        # An open page that lags loses only points of its plots and lines of its trace.
        expr: increase(bridge_queue_dropped_total{queue!~"http_batches|http_traffic"}[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: The {{ $labels.queue }} queue at {{ $labels.instance }} drops items.
          description: >-
            Check what feeds and drains that queue: a client that floods or lags, a slow disk, or
            a log that nobody reads.

      - alert: BridgeStorageFailing
        expr: bridge_storage_ok == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: The {{ $labels.store }} store at {{ $labels.instance }} cannot be written.
          description: Check the free space and the permissions of data_dir. The log gives the cause.

      - alert: BridgeReloadFailed
        expr: bridge_config_last_reload_successful == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: The bridge at {{ $labels.instance }} refused its new configuration.
          description: >-
            Check the file with `instrument-bridge check`, then reload. The old settings still
            run, but a restart would fail.

      - alert: BridgeCertificateExpiring
        expr: bridge_certificate_expiry_timestamp_seconds - time() < 30 * 86400
        labels: {severity: warning}
        annotations:
          summary: The {{ $labels.certificate }} certificate at {{ $labels.instance }} has less than 30 days left.
          description: >-
            Check its date on the dashboard. Replace it, and have its peers trust the new one.
