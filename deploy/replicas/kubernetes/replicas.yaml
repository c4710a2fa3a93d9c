# The replicas. Their number is the autoscaler's.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: rightmost
spec:
  selector:
    matchLabels: {app: rightmost}
  strategy:
    rollingUpdate: {maxUnavailable: 0}
  template:
    metadata:
      labels: {app: rightmost}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8080"}
    spec:
      automountServiceAccountToken: false
      # Else a service's address would arrive in variables that start with RIGHTMOST_, as the daemon's flags do.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: rightmost}
      containers:
        - name: rightmost
          image: rightmost
          ports:
            - {name: http, containerPort: 8080}
          env:
            # The default is the node's cores, whatever the limit below.
            - {name: RIGHTMOST_WORKERS, value: "2"}
            - {name: RIGHTMOST_MAX_TOTAL_MEMORY, value: "1024"}
            - {name: RIGHTMOST_CACHE_MEMORY, value: "128"}
            - {name: RIGHTMOST_CACHE_SIZE, value: "512"}
            - {name: RIGHTMOST_RATE_LIMIT, value: "3000"}
            - {name: RIGHTMOST_STOP_SECONDS, value: "15"}
            # Narrow this to the cluster's range for pods.
            - {name: RIGHTMOST_TRUSTED_PROXIES, value: "10.0.0.0/8,100.64.0.0/10,172.16.0.0/12,192.168.0.0/16"}
          resources:
            requests: {cpu: "1", memory: 1536Mi}
            limits: {cpu: "2", memory: 1536Mi}
          readinessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: cache, mountPath: /var/cache/rightmost}
      volumes:
        - name: cache
          emptyDir: {sizeLimit: 2Gi}
---
# Headless: its DNS name gives the proxy the address of each ready replica.
apiVersion: v1
kind: Service
metadata:
  name: rightmost-replicas
spec:
  clusterIP: None
  selector: {app: rightmost}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: rightmost
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: rightmost}
  minReplicas: 2
  # As many as haproxy.cfg has slots.
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: rightmost
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: rightmost}
---
# Only the proxy and the monitoring reach a replica, and a replica reaches nothing.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: rightmost
spec:
  podSelector:
    matchLabels: {app: rightmost}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app: rightmost-proxy}
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
      ports:
        - {port: http}
