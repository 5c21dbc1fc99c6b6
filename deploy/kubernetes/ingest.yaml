# Sixteen shards that fill one ArangoDB; see docs/clusters.md. A pod that is started again resumes its shard.
apiVersion: batch/v1
kind: Job
metadata:
  name: matroiddb-ingest
spec:
  completionMode: Indexed
  completions: 16 # keep MATROIDDB_SHARDS equal to this
  parallelism: 16
  backoffLimit: 32
  template:
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false # their variables would start with MATROIDDB_ too
      containers:
        - name: ingest
          image: matroiddb
          imagePullPolicy: IfNotPresent
          command: [matroids, ingest]
          args: ["-n", "3..14", --shard, auto]
          env:
            - name: MATROIDDB_SHARDS
              value: "16"
            - name: MATROIDDB_ARANGO
              valueFrom:
                secretKeyRef: {name: matroiddb-writer, key: url}
            - name: MATROIDDB_ARANGO_USER
              valueFrom:
                secretKeyRef: {name: matroiddb-writer, key: user}
            - name: MATROIDDB_ARANGO_PASSWORD
              valueFrom:
                secretKeyRef: {name: matroiddb-writer, key: password}
          resources:
            requests: {cpu: "2", memory: 512Mi}
            limits: {cpu: "2", memory: 2Gi} # the program takes as many workers as this allows
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
            seccompProfile: {type: RuntimeDefault}
