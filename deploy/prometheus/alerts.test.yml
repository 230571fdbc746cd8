# promtool test rules alerts.test.yml
#
# Each check lists every alert that fires at that time, so it also shows that the others are silent.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: all is well, with the odd slip
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: process_start_time_seconds{job="instrument-bridge", instance="edge:9480"}
        values: 0x9 600x30
      - series: bridge_device_up{job="instrument-bridge", instance="edge:9480", device="oven"}
        values: 1x40
      - series: bridge_device_info{job="instrument-bridge", instance="edge:9480", device="oven", link="/dev/ttyUSB0"}
        values: 1x40
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="ok"}
        values: 0+600x40
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="timeout"}
        values: 0+1x40
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="garbled"}
        values: 0+1x40
      - series: bridge_poll_overruns_total{job="instrument-bridge", instance="edge:9480", device="oven"}
        values: 0+1x40
      - series: bridge_poll_lag_seconds_count{job="instrument-bridge", instance="edge:9480", device="oven"}
        values: 0+600x40
      - series: bridge_link_busy_seconds_total{job="instrument-bridge", instance="edge:9480", link="/dev/ttyUSB0"}
        values: 0+45x40
      - series: bridge_event_loop_lag_seconds_bucket{job="instrument-bridge", instance="edge:9480", le="0.1"}
        values: 0+595x40
      - series: bridge_event_loop_lag_seconds_bucket{job="instrument-bridge", instance="edge:9480", le="0.25"}
        values: 0+600x40
      - series: bridge_event_loop_lag_seconds_bucket{job="instrument-bridge", instance="edge:9480", le="+Inf"}
        values: 0+600x40
      - series: bridge_writes_total{job="instrument-bridge", instance="edge:9480", device="oven", source="opcua", outcome="ok"}
        values: 0+9x40
      - series: bridge_writes_total{job="instrument-bridge", instance="edge:9480", device="oven", source="opcua", outcome="adjusted"}
        values: 0+1x40
      - series: bridge_writes_total{job="instrument-bridge", instance="edge:9480", device="oven", source="opcua", outcome="refused"}
        values: 3x40
      - series: bridge_writes_total{job="instrument-bridge", instance="edge:9480", device="oven", source="opcua", outcome="invalid"}
        values: 0x9 1x30
      - series: bridge_mqtt_configured{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_mqtt_connected{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_mqtt_buffer_bytes{job="instrument-bridge", instance="edge:9480"}
        values: 10x40
      - series: bridge_mqtt_buffer_limit_bytes{job="instrument-bridge", instance="edge:9480"}
        values: 1000x40
      - series: bridge_mqtt_dropped_messages_total{job="instrument-bridge", instance="edge:9480"}
        values: 7x9 0x30
      - series: bridge_queue_dropped_total{job="instrument-bridge", instance="edge:9480", queue="log"}
        values: 0x40
      - series: bridge_queue_dropped_total{job="instrument-bridge", instance="edge:9480", queue="http_traffic"}
        values: 0+5x40
      - series: bridge_storage_ok{job="instrument-bridge", instance="edge:9480", store="audit"}
        values: 1x40
      - series: bridge_config_last_reload_successful{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_certificate_expiry_timestamp_seconds{job="instrument-bridge", instance="edge:9480", certificate="opcua"}
        values: 2678400x40
    promql_expr_test:
      - expr: &raised count by (alertname) (ALERTS)
        eval_time: 12m
        exp_samples: []
      - expr: *raised
        eval_time: 30m
        exp_samples: []

  - name: a bridge without MQTT has no broker to miss
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_mqtt_configured{job="instrument-bridge", instance="edge:9480"}
        values: 0x40
      - series: bridge_mqtt_connected{job="instrument-bridge", instance="edge:9480"}
        values: 0x40
      - series: bridge_mqtt_buffer_bytes{job="instrument-bridge", instance="edge:9480"}
        values: 0x40
      - series: bridge_mqtt_buffer_limit_bytes{job="instrument-bridge", instance="edge:9480"}
        values: 0x40
    promql_expr_test:
      - expr: *raised
        eval_time: 30m
        exp_samples: []

  - name: the bridge stops
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x4 0x10
    promql_expr_test:
      - expr: &firing count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples: []
      - expr: *firing
        eval_time: 6m
        exp_samples:
          - {labels: '{alertname="BridgeDown"}', value: 1}

  - name: no bridge is scraped
    interval: 1m
    promql_expr_test:
      - expr: *firing
        eval_time: 4m
        exp_samples: []
      - expr: *firing
        eval_time: 6m
        exp_samples:
          - {labels: '{alertname="BridgeNotScraped"}', value: 1}

  - name: the bridge restarts again and again
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: process_start_time_seconds{job="instrument-bridge", instance="edge:9480"}
        values: 0x4 300x4 600x4 900x25
    promql_expr_test:
      - expr: *firing
        eval_time: 14m
        exp_samples: []
      - expr: *firing
        eval_time: 15m
        exp_samples:
          - {labels: '{alertname="BridgeRestarting"}', value: 1}

  - name: a device is down for a while, and raises no other alert
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_device_up{job="instrument-bridge", instance="edge:9480", device="oven"}
        values: 1x4 0x19 1x15
      - series: bridge_device_info{job="instrument-bridge", instance="edge:9480", device="oven", link="/dev/ttyUSB0"}
        values: 1x40
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="ok"}
        values: 0+600x4 2400x19 3000+600x15
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="timeout"}
        values: 0x4 12+12x19 240x15
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="garbled"}
        values: 0x40
    promql_expr_test:
      - expr: *firing
        eval_time: 5m
        exp_samples: []
      - expr: *firing
        eval_time: 6m
        exp_samples:
          - {labels: '{alertname="BridgeDeviceDown"}', value: 1}
      - expr: *firing
        eval_time: 24m
        exp_samples:
          - {labels: '{alertname="BridgeDeviceDown"}', value: 1}
      - expr: *firing
        eval_time: 28m
        exp_samples: []
      - expr: *firing
        eval_time: 36m
        exp_samples: []
    alert_rule_test:
      - alertname: BridgeDeviceDown
        eval_time: 6m
        exp_alerts:
          - exp_labels:
              {severity: critical, job: instrument-bridge, instance: "edge:9480", device: oven, link: /dev/ttyUSB0}
            exp_annotations:
              summary: oven on /dev/ttyUSB0 does not answer.
              description: >-
                Check the instrument's power, cable, address and line settings. If the link's other
                devices are down too, check the adapter or terminal server. The bridge's page gives
                the reason.

  - name: time-outs rise
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_device_up{job="instrument-bridge", instance="edge:9480", device="oven"}
        values: 1x40
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="ok"}
        values: 0+600x40
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="timeout"}
        values: 0x4 60+60x35
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="garbled"}
        values: 0x40
    promql_expr_test:
      - expr: *firing
        eval_time: 12m
        exp_samples: []
      - expr: *firing
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="BridgeTimeouts"}', value: 1}

  - name: replies are garbled
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="ok"}
        values: 0+600x40
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="timeout"}
        values: 0x40
      - series: bridge_requests_total{job="instrument-bridge", instance="edge:9480", device="oven", result="garbled"}
        values: 0x4 30+30x35
    promql_expr_test:
      - expr: *firing
        eval_time: 12m
        exp_samples: []
      - expr: *firing
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="BridgeGarbledReplies"}', value: 1}

  - name: a link is saturated
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_link_busy_seconds_total{job="instrument-bridge", instance="edge:9480", link="/dev/ttyUSB0"}
        values: 0+58x40
    promql_expr_test:
      - expr: *firing
        eval_time: 9m
        exp_samples: []
      - expr: *firing
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="BridgeLinkSaturated"}', value: 1}

  - name: polls are skipped
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_device_up{job="instrument-bridge", instance="edge:9480", device="oven"}
        values: 1x40
      - series: bridge_poll_overruns_total{job="instrument-bridge", instance="edge:9480", device="oven"}
        values: 0+60x40
      - series: bridge_poll_lag_seconds_count{job="instrument-bridge", instance="edge:9480", device="oven"}
        values: 0+600x40
    promql_expr_test:
      - expr: *firing
        eval_time: 9m
        exp_samples: []
      - expr: *firing
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="BridgePollOverruns"}', value: 1}

  - name: the event loop lags
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_event_loop_lag_seconds_bucket{job="instrument-bridge", instance="edge:9480", le="0.1"}
        values: 0+300x40
      - series: bridge_event_loop_lag_seconds_bucket{job="instrument-bridge", instance="edge:9480", le="0.25"}
        values: 0+600x40
      - series: bridge_event_loop_lag_seconds_bucket{job="instrument-bridge", instance="edge:9480", le="+Inf"}
        values: 0+600x40
    promql_expr_test:
      - expr: *firing
        eval_time: 9m
        exp_samples: []
      - expr: *firing
        eval_time: 20m
        exp_samples:
          - {labels: '{alertname="BridgeOverloaded"}', value: 1}

  - name: the first write that ends as refused
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_writes_total{job="instrument-bridge", instance="edge:9480", device="oven", source="opcua", outcome="refused"}
        values: 0x4 1x35
    promql_expr_test:
      - expr: *firing
        eval_time: 5m
        exp_samples:
          - {labels: '{alertname="BridgeWritesFailing"}', value: 1}
      - expr: *firing
        eval_time: 20m
        exp_samples: []

  - name: the first write that ends as offline
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_writes_total{job="instrument-bridge", instance="edge:9480", device="oven", source="opcua", outcome="offline"}
        values: 0x4 1x35
    promql_expr_test:
      - expr: *firing
        eval_time: 5m
        exp_samples:
          - {labels: '{alertname="BridgeWritesFailing"}', value: 1}
      - expr: *firing
        eval_time: 20m
        exp_samples: []

  - name: the first write that ends as unknown
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_writes_total{job="instrument-bridge", instance="edge:9480", device="oven", source="opcua", outcome="unknown"}
        values: 0x4 1x35
    promql_expr_test:
      - expr: *firing
        eval_time: 5m
        exp_samples:
          - {labels: '{alertname="BridgeWritesFailing"}', value: 1}
      - expr: *firing
        eval_time: 20m
        exp_samples: []

  - name: a client keeps writing what it may not
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_writes_total{job="instrument-bridge", instance="edge:9480", device="oven", source="opcua", outcome="denied"}
        values: 0+2x40
    promql_expr_test:
      - expr: *firing
        eval_time: 10m
        exp_samples:
          - {labels: '{alertname="BridgeWritesRejected"}', value: 1}

  - name: the broker is away
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_mqtt_configured{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_mqtt_connected{job="instrument-bridge", instance="edge:9480"}
        values: 1x4 0x35
    promql_expr_test:
      - expr: *firing
        eval_time: 6m
        exp_samples: []
      - expr: *firing
        eval_time: 7m
        exp_samples:
          - {labels: '{alertname="BridgeBrokerAway"}', value: 1}

  - name: the buffer fills
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_mqtt_buffer_bytes{job="instrument-bridge", instance="edge:9480"}
        values: 0+100x10
      - series: bridge_mqtt_buffer_limit_bytes{job="instrument-bridge", instance="edge:9480"}
        values: 1000x10
    promql_expr_test:
      - expr: *firing
        eval_time: 5m
        exp_samples: []
      - expr: *firing
        eval_time: 8m
        exp_samples:
          - {labels: '{alertname="BridgeBufferFilling"}', value: 1}

  - name: the buffer drops messages
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_mqtt_dropped_messages_total{job="instrument-bridge", instance="edge:9480"}
        values: 0x4 50x35
    promql_expr_test:
      - expr: *firing
        eval_time: 5m
        exp_samples:
          - {labels: '{alertname="BridgeBufferDropping"}', value: 1}
      - expr: *firing
        eval_time: 20m
        exp_samples: []

  - name: a queue drops items
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_queue_dropped_total{job="instrument-bridge", instance="edge:9480", queue="log"}
        values: 0x4 1x35
    promql_expr_test:
      - expr: *firing
        eval_time: 5m
        exp_samples:
          - {labels: '{alertname="BridgeQueueDropping"}', value: 1}

  - name: the disk is full
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_storage_ok{job="instrument-bridge", instance="edge:9480", store="audit"}
        values: 1x4 0x35
    promql_expr_test:
      - expr: *firing
        eval_time: 6m
        exp_samples:
          - {labels: '{alertname="BridgeStorageFailing"}', value: 1}

  - name: a reload fails, and the next succeeds
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_config_last_reload_successful{job="instrument-bridge", instance="edge:9480"}
        values: 1x4 0x4 1x30
    promql_expr_test:
      - expr: *firing
        eval_time: 6m
        exp_samples:
          - {labels: '{alertname="BridgeReloadFailed"}', value: 1}
      - expr: *firing
        eval_time: 10m
        exp_samples: []

  - name: a certificate comes within 30 days of its end
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_certificate_expiry_timestamp_seconds{job="instrument-bridge", instance="edge:9480", certificate="opcua"}
        values: 2592600x40
    promql_expr_test:
      - expr: *firing
        eval_time: 9m
        exp_samples: []
      - expr: *firing
        eval_time: 11m
        exp_samples:
          - {labels: '{alertname="BridgeCertificateExpiring"}', value: 1}

  - name: an alarm is left unacknowledged
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_device_up{job="instrument-bridge", instance="edge:9480", device="oven"}
        values: 1x40
      - series: bridge_alarms_unattended{job="instrument-bridge", instance="edge:9480", device="oven"}
        values: 0x4 1x30
    promql_expr_test:
      - expr: *firing
        eval_time: 5m
        exp_samples: []
      - expr: *firing
        eval_time: 6m
        exp_samples:
          - {labels: '{alertname="BridgeAlarmUnattended"}', value: 1}

  - name: the uplink falls behind, once the broker is back
    interval: 1m
    input_series:
      - series: up{job="instrument-bridge", instance="edge:9480"}
        values: 1x40
      - series: bridge_mqtt_connected{job="instrument-bridge", instance="edge:9480"}
        values: 0x9 1x30
      - series: bridge_mqtt_lag_seconds{job="instrument-bridge", instance="edge:9480"}
        values: 0+60x9 6x30
    promql_expr_test:
      - expr: *firing
        eval_time: 11m
        exp_samples: []
      - expr: *firing
        eval_time: 12m
        exp_samples:
          - {labels: '{alertname="BridgeMqttLagging"}', value: 1}
