# HAProxy, with the haproxy.cfg that the kustomization puts in a ConfigMap.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: rightmost-proxy
spec:
  replicas: 2
  selector:
    matchLabels: {app: rightmost-proxy}
  template:
    metadata:
      labels: {app: rightmost-proxy}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 99
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: haproxy
          image: haproxy:2.6
          ports:
            - {name: http, containerPort: 8000}
          env:
            - {name: PROXY_BIND, value: ":8000"}
            - name: NAMESPACE
              valueFrom:
                fieldRef: {fieldPath: metadata.namespace}
            - {name: REPLICA_NAME, value: rightmost-replicas.$(NAMESPACE).svc.cluster.local}
          resources:
            requests: {cpu: 250m, memory: 256Mi}
            limits: {memory: 768Mi}
          # Ready once it has found a replica; alive even without one.
          readinessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
          livenessProbe:
            tcpSocket: {port: http}
          lifecycle:
            # It keeps listening until the load balancer has stopped sending.
            preStop:
              exec: {command: [sleep, "10"]}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: configuration, mountPath: /usr/local/etc/haproxy, readOnly: true}
      volumes:
        - name: configuration
          configMap: {name: rightmost-proxy}
---
apiVersion: v1
kind: Service
metadata:
  name: rightmost-proxy
spec:
  type: LoadBalancer
  # Keeps the clients' addresses, which the balancing and the rate limits go by.
  externalTrafficPolicy: Local
  selector: {app: rightmost-proxy}
  ports:
    - {name: http, port: 80, targetPort: http}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: rightmost-proxy
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: rightmost-proxy}
