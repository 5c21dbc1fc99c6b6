# Servers that only read the ArangoDB that ingest.yaml fills; see docs/clusters.md.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: matroiddb
spec:
  replicas: 2
  selector:
    matchLabels: {app.kubernetes.io/name: matroiddb}
  template:
    metadata:
      labels: {app.kubernetes.io/name: matroiddb}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false # their variables would start with MATROIDDB_ too
      containers:
        - name: server
          image: matroiddb
          imagePullPolicy: IfNotPresent
          command: [server]
          args: [--no-ingest]
          env:
            - name: MATROIDDB_ARANGO
              valueFrom:
                secretKeyRef: {name: matroiddb-reader, key: url}
            - name: MATROIDDB_ARANGO_USER
              valueFrom:
                secretKeyRef: {name: matroiddb-reader, key: user}
            - name: MATROIDDB_ARANGO_PASSWORD
              valueFrom:
                secretKeyRef: {name: matroiddb-reader, key: password}
          ports:
            - {name: http, containerPort: 8080}
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            timeoutSeconds: 5
          resources:
            requests: {cpu: 250m, memory: 256Mi}
            limits: {memory: 1Gi}
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
            seccompProfile: {type: RuntimeDefault}
---
apiVersion: v1
kind: Service
metadata:
  name: matroiddb
spec:
  selector: {app.kubernetes.io/name: matroiddb}
  ports:
    - {name: http, port: 80, targetPort: http}
